using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>Inverts normal matrices over the directions in which the parameters may move.</summary>
internal static class ParameterSpace
{
    /// <summary>
    /// Gives F with F·Fᵀ = N⁻¹. For scale-free parameters this is the inverse over the directions at right angles to θ.
    /// </summary>
    /// <returns>False if the points do not determine the parameters.</returns>
    public static bool TryFactorInverse(
        SmallMatrix normal,
        ReadOnlySpan<double> theta,
        bool isScaleFree,
        out SmallMatrix factor
    )
    {
        // The largest parameter follows the others so as to keep the step at right angles to θ.
        int follower = isScaleFree ? Follower(theta) : -1;
        var basis = SmallMatrix.Identity(theta.Length);
        if (isScaleFree)
        {
            for (int j = 0; j < theta.Length; j++)
            {
                basis[j, follower] -= theta[j] / theta[follower];
            }

            normal = normal.Congruent(ref basis);
            normal[follower, follower] = 1;
        }

        bool isDetermined = normal.TryWhiten(out SmallMatrix whitening);
        factor = new(theta.Length);
        basis = basis.Transposed();
        for (int i = 0; i < theta.Length; i++)
        {
            whitening.Apply(basis.Row(i), factor.Row(i));
        }

        return isDetermined;
    }

    /// <summary>The paper's D₂ = N⁻¹·noise·N⁻¹, or N⁻¹ if there is no noise matrix.</summary>
    public static bool TryCovariance(
        in SmallMatrix normal,
        SmallMatrix? noise,
        ReadOnlySpan<double> theta,
        bool isScaleFree,
        out SmallMatrix covariance
    )
    {
        bool isDetermined = TryFactorInverse(normal, theta, isScaleFree, out SmallMatrix factor);
        SmallMatrix transposed = factor.Transposed();
        covariance = (noise?.Congruent(ref transposed) ?? SmallMatrix.Identity(theta.Length)).Congruent(ref factor);
        covariance.Mirror();
        return isDetermined;
    }

    public static void Normalise(Span<double> theta)
    {
        TensorPrimitives.Divide(theta, Math.Abs(theta[Follower(theta)]), theta);
        TensorPrimitives.Divide(theta, TensorPrimitives.Norm<double>(theta), theta);
    }

    private static int Follower(ReadOnlySpan<double> theta) => TensorPrimitives.IndexOfMaxMagnitude(theta);
}
