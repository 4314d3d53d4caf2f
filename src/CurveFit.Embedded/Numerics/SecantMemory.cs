using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The last few steps, and how the gradient changed over each. They supply the part of the Hessian that Gauss-Newton
/// drops, without which it crawls when the residuals are large. This is Nocedal's limited-memory BFGS recursion, with
/// the Gauss-Newton inverse as its starting matrix.
/// </summary>
internal struct SecantMemory
{
    private const int Depth = 5;

    private PerParameter<Secant> secants;
    private int count;

    public void Clear() => count = 0;

    public void Remember(
        ReadOnlySpan<double> from,
        ReadOnlySpan<double> to,
        ReadOnlySpan<double> gradientFrom,
        ReadOnlySpan<double> gradientTo
    )
    {
        Secant secant = default;
        TensorPrimitives.Subtract(to, from, secant.Step);
        TensorPrimitives.Subtract(gradientTo, gradientFrom, secant.Change);
        secant.Curvature = TensorPrimitives.Dot<double>(secant.Step, secant.Change);
        secants[..(Depth - 1)].CopyTo(secants[1..]);
        secants[0] = secant;

        // Where the cost curves down, the update would not be positive definite.
        count = secant.Curvature > 0 ? Math.Min(count + 1, Depth) : 0;
    }

    /// <summary>Gives H⁻¹·gradient, where the starting inverse is factor·factorᵀ.</summary>
    public readonly PerParameter<double> Solve(ref SmallMatrix factor, PerParameter<double> gradient)
    {
        PerParameter<double> shares = default, whitened = default, step = default;
        for (int i = 0; i < count; i++)
        {
            shares[i] = TensorPrimitives.Dot<double>(secants[i].Step, gradient) / secants[i].Curvature;
            TensorPrimitives.MultiplyAdd(secants[i].Change, -shares[i], gradient, gradient);
        }

        factor.Transposed().Apply(gradient, whitened);
        factor.Apply(whitened, step);
        for (int i = count - 1; i >= 0; i--)
        {
            TensorPrimitives.MultiplyAdd(
                secants[i].Step,
                shares[i] - TensorPrimitives.Dot<double>(secants[i].Change, step) / secants[i].Curvature,
                step,
                step
            );
        }

        return step;
    }

    private struct Secant
    {
        public PerParameter<double> Step, Change;
        public double Curvature;
    }
}
