namespace CurveFit.Embedded;

/// <summary>
/// The leading-order covariance of the parameters of any curve. The points should lie on the curve: they may be a plan
/// of where to probe, which tells before measuring what precision can be reached.
/// </summary>
/// <remarks>
/// Each method writes a k×k matrix, row by row, and NaN if it fails. The noise of point i is <c>sigmas[i]</c>, or
/// <c>sigmas[0]</c> if there is only one, or 1/√weight if there are none. For scale-free parameters the covariance is
/// that of θ at its given length, so it is singular along θ.
/// </remarks>
public static class CurveCovariance
{
    /// <summary>
    /// The Kanatani-Cramér-Rao bound D_min. No fit that is exact on exact points does better, and GRAF and the
    /// geometric fit attain it when their weights are the inverse variances.
    /// </summary>
    /// <typeparam name="TCurve">The family of curves.</typeparam>
    public static FitStatus KcrBound<TCurve>(
        TCurve curve,
        scoped in Points points,
        ReadOnlySpan<double> theta,
        ReadOnlySpan<double> sigmas,
        Span<double> covariance
    )
        where TCurve : struct, IImplicitCurve =>
        Compute(
            curve,
            new AlgebraicResidual<TCurve>(curve),
            TermWeighting.Information,
            points,
            theta,
            sigmas,
            covariance
        );

    /// <summary>The covariance D₂ of the algebraic fit, with the points' weights as the fit's weights.</summary>
    /// <typeparam name="TCurve">The family of curves.</typeparam>
    public static FitStatus OfAlgebraicFit<TCurve>(
        TCurve curve,
        scoped in Points points,
        ReadOnlySpan<double> theta,
        ReadOnlySpan<double> sigmas,
        Span<double> covariance
    )
        where TCurve : struct, IImplicitCurve =>
        Compute(curve, new AlgebraicResidual<TCurve>(curve), TermWeighting.Fit, points, theta, sigmas, covariance);

    /// <summary>The covariance D₂ of <see cref="CurveFitter.FitWeighted"/>.</summary>
    /// <typeparam name="TCurve">The family of curves.</typeparam>
    /// <typeparam name="TWeight">The weight function.</typeparam>
    public static FitStatus OfWeightedFit<TCurve, TWeight>(
        TCurve curve,
        TWeight weight,
        scoped in Points points,
        ReadOnlySpan<double> theta,
        ReadOnlySpan<double> sigmas,
        Span<double> covariance
    )
        where TCurve : struct, IImplicitCurve
        where TWeight : struct, IWeightFunction =>
        Compute(
            curve,
            new WeightedResidual<TCurve, TWeight>(curve, weight),
            TermWeighting.Fit,
            points,
            theta,
            sigmas,
            covariance
        );

    private static FitStatus Compute<TCurve, TResidual>(
        TCurve curve,
        TResidual residual,
        TermWeighting weighting,
        scoped in Points points,
        ReadOnlySpan<double> theta,
        ReadOnlySpan<double> sigmas,
        Span<double> covariance
    )
        where TCurve : struct, IImplicitCurve
        where TResidual : struct, ICurveResidual
    {
        int k = theta.Length;
        Require.That(
            covariance.Length == k * k,
            nameof(covariance),
            "There must be room for a square matrix with a row for each parameter."
        );
        Require.That(
            sigmas.Length <= 1 || sigmas.Length == points.Count,
            nameof(sigmas),
            "There must be no sigma, one, or one for each point."
        );
        FitStatus status = CurveFitter.Prepare(curve, points, theta, out _, out Frame frame);
        foreach (double sigma in sigmas)
        {
            status = sigma > 0 && double.IsFinite(sigma) ? status : FitStatus.InvalidWeights;
        }

        covariance.Fill(double.NaN);
        if (status != FitStatus.Ok)
        {
            return status;
        }

        var pass = new CurvePass<TResidual>(residual, frame) { Sigmas = sigmas };
        SmallMatrix? noise = null;
        if (weighting == TermWeighting.Fit)
        {
            pass.Sum(points, theta, TermWeighting.Noise);
            noise = pass.Sums.Matrix;
        }

        pass.Sum(points, theta, weighting);
        if (
            !Sandwich.TryCovariance(
                pass.Sums.Matrix,
                noise,
                curve.IsScaleFree ? theta : default,
                out SmallMatrix result
            )
        )
        {
            return FitStatus.Degenerate;
        }

        for (int i = 0; i < covariance.Length; i++)
        {
            covariance[i] = result[i / k, i % k] * (sigmas.IsEmpty ? frame.WeightScale : 1);
        }

        return FitStatus.Ok;
    }
}
