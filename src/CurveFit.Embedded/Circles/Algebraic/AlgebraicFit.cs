namespace CurveFit.Embedded;

/// <summary>The fits that need only the moments, however those were gathered.</summary>
internal static class AlgebraicFit
{
    /// <summary>An algebraic circle. An iterative method gets its start.</summary>
    [MethodImpl(Kernel)]
    public static CircleFit Circle(ref CircleMoments moments, CircleMethod method) =>
        method == CircleMethod.Taubin && moments.Count >= 3 && moments.IsSafe
            ? FromSafeSums<FixedMethod.Taubin>(ref moments, method)
            : ByAnyMethod(ref moments, method);

    /// <summary>The same without Taubin's own copy of the solver, which a rare path should not link.</summary>
    [MethodImpl(Inline)]
    public static CircleFit ByAnyMethod(ref CircleMoments moments, CircleMethod method) =>
        moments.Count >= 3 && moments.IsSafe
            ? FromSafeSums<FixedMethod.None>(ref moments, method)
            : Failure(ref moments, method);

    /// <summary>The orthogonal line: through the centroid, along the major axis of the covariance.</summary>
    public static CircleFit Line(ref CircleMoments moments)
    {
        if (!moments.IsSafe)
        {
            return CircleFit.Failed(
                moments.Sums.Z.Value == 0 ? FitStatus.TooFewPoints : FitStatus.OutOfRange,
                moments.Count
            );
        }

        var central = new CentralMoments<Scalar>(moments.Sums);
        double gap = Symmetric2.MajorAxis(
            central.Covariance.M11.Value,
            central.Covariance.M12.Value,
            central.Covariance.M22.Value,
            out Point2 along
        );
        if (!(gap > central.MeanZ.Value * AlgebraicSolver.MinConditioning))
        {
            return CircleFit.Failed(FitStatus.Degenerate, moments.Count);
        }

        CircleCoefficients<Scalar> line = new CircleCoefficients<Scalar>(0, -along.Y, along.X, 0).About(
            -central.MeanU,
            -central.MeanV
        );
        return CircleFit.From(line, moments.Frame, FitStatus.Ok, moments.Count, model: CircleModel.Line);
    }

    [MethodImpl(Rare)]
    private static CircleFit Failure(ref CircleMoments moments, CircleMethod method) =>
        CircleFit.Failed(
            moments.Count < 3 || moments.Scatter == 0 ? FitStatus.TooFewPoints
                : !moments.IsSafe ? FitStatus.OutOfRange
                : method == CircleMethod.Kasa ? FitStatus.Collinear
                : FitStatus.Degenerate,
            moments.Count
        );

    [MethodImpl(Kernel)]
    private static CircleFit FromSafeSums<TFixed>(ref CircleMoments moments, CircleMethod given)
        where TFixed : struct, IFixedMethod
    {
        CircleMethod method = TFixed.Or(given);
        if (!AlgebraicSolver.Solve(moments.Sums, method, out CircleSolution<Scalar> solution))
        {
            return Failure(ref moments, method);
        }

        // Built where it is returned: a copy of so many fresh stores would have to wait for all of them.
        CircleCoefficients<Scalar> circle = solution.Canonical;
        if (moments.Frame.Scale == 1)
        {
            return new(Embedded.Circle.About(moments.Frame.Origin, circle), FitStatus.Ok, moments.Count);
        }

        return CircleFit.FromScaled(circle, moments.Frame, FitStatus.Ok, moments.Count, 0, CircleModel.Free);
    }
}
