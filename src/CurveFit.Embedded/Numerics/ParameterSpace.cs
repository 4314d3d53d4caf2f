using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>Inverts normal matrices over the directions in which the parameters may move.</summary>
internal static class ParameterSpace
{
    /// <summary>
    /// Gives F with F·Fᵀ = N⁻¹. Given scale-free parameters θ, it is the inverse over the directions at right angles to
    /// θ.
    /// </summary>
    /// <returns>False if the points do not determine the parameters.</returns>
    public static bool TryFactorInverse(SmallMatrix normal, ReadOnlySpan<double> theta, out SmallMatrix factor)
    {
        bool isDetermined;
        if (theta.IsEmpty)
        {
            isDetermined = normal.TryWhiten(out SmallMatrix inverseRoot);
            factor = inverseRoot.Transposed();
            return isDetermined;
        }

        // The largest parameter follows the others so as to keep the step at right angles to θ.
        int follower = Follower(theta);
        var basis = SmallMatrix.Identity(theta.Length);
        for (int j = 0; j < theta.Length; j++)
        {
            basis[j, follower] -= theta[j] / theta[follower];
        }

        normal = normal.Congruent(ref basis);
        normal[follower, follower] = 1;
        isDetermined = normal.TryWhiten(out SmallMatrix whitening);
        basis = basis.Transposed();
        factor = SmallMatrix.TimesTranspose(ref basis, ref whitening);
        return isDetermined;
    }

    public static void Normalise(Span<double> theta)
    {
        TensorPrimitives.Divide(theta, Math.Abs(theta[Follower(theta)]), theta);
        TensorPrimitives.Divide(theta, TensorPrimitives.Norm<double>(theta), theta);
    }

    private static int Follower(ReadOnlySpan<double> theta) => TensorPrimitives.IndexOfMaxMagnitude(theta);
}
