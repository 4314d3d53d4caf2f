using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>Parameters θ of which every multiple is the same shape. They may move only at right angles to θ.</summary>
internal static class ParameterSpace
{
    /// <summary>
    /// Row j is the move of θ for a step in parameter j: the largest one follows, and has none itself.
    /// </summary>
    public static SmallMatrix Basis(ReadOnlySpan<double> theta)
    {
        int follower = Follower(theta);
        var basis = SmallMatrix.Identity(theta.Length);
        for (int j = 0; j < theta.Length; j++)
        {
            basis[j, follower] -= theta[j] / theta[follower];
        }

        return basis;
    }

    /// <summary>Turns equations in θ into equations in those steps.</summary>
    public static void Restrict(ref NormalEquations sums, ReadOnlySpan<double> theta)
    {
        (SmallMatrix basis, PerParameter<double> gradient) = (Basis(theta), sums.Gradient);
        sums.Matrix = sums.Matrix.Congruent(ref basis);
        basis.Apply(gradient, sums.Gradient);
        sums.Hold(1 << Follower(theta));
    }

    public static void Normalise(Span<double> theta)
    {
        TensorPrimitives.Divide(theta, Math.Abs(theta[Follower(theta)]), theta);
        TensorPrimitives.Divide(theta, TensorPrimitives.Norm<double>(theta), theta);
    }

    private static int Follower(ReadOnlySpan<double> theta) => TensorPrimitives.IndexOfMaxMagnitude(theta);
}
