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

    private Secants secants;
    private int count;

    public readonly bool IsEmpty => count == 0;

    public void Clear() => count = 0;

    /// <summary>Takes in a multiple of a step, with the gradient before it and after.</summary>
    public void Remember(ReadOnlySpan<double> step, double factor, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        Secant secant = default;
        TensorPrimitives.Multiply(step, factor, secant.Step);
        TensorPrimitives.Subtract(to, from, secant.Change);
        secant.Curvature = TensorPrimitives.Dot<double>(secant.Step, secant.Change);
        secants[..(Depth - 1)].CopyTo(secants[1..]);
        secants[0] = secant;

        // Where the cost curves down, the update would not be positive definite.
        count = secant.Curvature > 0 ? Math.Min(count + 1, Depth) : 0;
    }

    /// <summary>Gives H⁻¹·gradient.</summary>
    public readonly PerParameter<double> Solve(in Ldl gaussNewton, ReadOnlySpan<double> gradient)
    {
        PerParameter<double> shares = default, step = default;
        gradient.CopyTo(step);
        for (int i = 0; i < count; i++)
        {
            shares[i] = TensorPrimitives.Dot<double>(secants[i].Step, step) / secants[i].Curvature;
            TensorPrimitives.MultiplyAdd(secants[i].Change, -shares[i], step, step);
        }

        gaussNewton.Solve(step);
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

    [InlineArray(Depth)]
    private struct Secants
    {
        private Secant first;
    }
}
