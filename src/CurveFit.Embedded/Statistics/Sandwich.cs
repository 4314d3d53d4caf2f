namespace CurveFit.Embedded;

/// <summary>
/// The covariance of a least-squares fit whose weights need not be the inverse variances: the paper's D₂ = N⁻¹·V·N⁻¹,
/// where N is the normal matrix and V the covariance of the noise in the normal equations.
/// </summary>
internal static class Sandwich
{
    /// <summary>Gives D₂, or N⁻¹ if there is no V because the weights are the inverse variances.</summary>
    /// <param name="normal">N.</param>
    /// <param name="noise">V.</param>
    /// <param name="scaleFree">The parameters if every multiple of them is the same shape, and otherwise empty.</param>
    /// <param name="covariance">The result.</param>
    /// <returns>False if the points do not determine the parameters.</returns>
    public static bool TryCovariance(
        in SmallMatrix normal,
        SmallMatrix? noise,
        ReadOnlySpan<double> scaleFree,
        out SmallMatrix covariance
    )
    {
        var sums = new NormalEquations { Matrix = normal };
        if (!scaleFree.IsEmpty)
        {
            ParameterSpace.Restrict(ref sums, scaleFree);
        }

        bool isDetermined = Ldl.TryInverseRoot(sums.Matrix, out SmallMatrix factor);
        if (!scaleFree.IsEmpty)
        {
            (SmallMatrix moves, SmallMatrix root) = (ParameterSpace.Basis(scaleFree).Transposed(), factor.Transposed());
            factor = SmallMatrix.TimesTranspose(ref moves, ref root);
        }

        if (noise is { } between)
        {
            SmallMatrix transposed = factor.Transposed();
            covariance = between.Congruent(ref transposed).Congruent(ref factor);
        }
        else
        {
            covariance = SmallMatrix.TimesTranspose(ref factor, ref factor);
        }

        covariance.Mirror();
        return isDetermined;
    }

    /// <summary>The covariance of an algebraic fit, whose weights are in effect ‖∇P‖².</summary>
    [MethodImpl(Rare)]
    public static bool TryAlgebraic<TPoints>(scoped in TPoints points, out SmallMatrix covariance)
        where TPoints : IFittedPoints, allows ref struct =>
        TryCovariance(
            points.Sum(ResidualKind.Algebraic, default).Matrix,
            points.Sum(ResidualKind.AlgebraicNoise, default).Matrix,
            default,
            out covariance
        );

    /// <summary>The inverse of D₂ for three parameters, or zero if the points do not determine them.</summary>
    public static Symmetric3<Scalar> Information(in Symmetric3<Scalar> normal, in Symmetric3<Scalar> noise) =>
        TryCovariance(new(normal), new(noise), default, out SmallMatrix covariance)
        && TryCovariance(covariance, null, default, out SmallMatrix inverse)
            ? inverse.Corner
            : default;
}
