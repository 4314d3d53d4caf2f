using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>Inverts normal matrices over the directions in which the parameters may move.</summary>
internal static class ParameterSpace
{
    /// <summary>
    /// Gives F with F·Fᵀ = N⁻¹. Given scale-free parameters θ, it is the inverse over the directions at right angles to θ.
    /// </summary>
    /// <returns>False if the points do not determine the parameters.</returns>
    public static bool TryFactorInverse(SmallMatrix normal, ReadOnlySpan<double> theta, out SmallMatrix factor)
    {
        bool isScaleFree = !theta.IsEmpty;

        // The largest parameter follows the others so as to keep the step at right angles to θ.
        int follower = isScaleFree ? Follower(theta) : -1;
        var basis = SmallMatrix.Identity(normal.Size);
        if (isScaleFree)
        {
            for (int j = 0; j < normal.Size; j++)
            {
                basis[j, follower] -= theta[j] / theta[follower];
            }

            normal = normal.Congruent(ref basis);
            normal[follower, follower] = 1;
        }

        bool isDetermined = normal.TryWhiten(out SmallMatrix whitening);
        factor = new(normal.Size);
        basis = basis.Transposed();
        for (int i = 0; i < normal.Size; i++)
        {
            whitening.Apply(basis.Row(i), factor.Row(i));
        }

        return isDetermined;
    }

    public static void Normalise(Span<double> theta)
    {
        TensorPrimitives.Divide(theta, Math.Abs(theta[Follower(theta)]), theta);
        TensorPrimitives.Divide(theta, TensorPrimitives.Norm<double>(theta), theta);
    }

    private static int Follower(ReadOnlySpan<double> theta) => TensorPrimitives.IndexOfMaxMagnitude(theta);
}
