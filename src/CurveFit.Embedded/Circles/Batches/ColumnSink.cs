namespace CurveFit.Embedded;

/// <summary>Writes those figures of a batch of circles that were asked for.</summary>
internal readonly ref struct ColumnSink(CircleColumns columns, double? sigma) : IFitSink
{
    private readonly CircleColumns columns = columns;

    public BatchNeeds Needs { get; } =
        NeedsCovariance(columns)
        || !(columns.CurvatureVariance.IsEmpty && columns.ChiSquare.IsEmpty && columns.Rms.IsEmpty)
            ? BatchNeeds.Errors | BatchNeeds.FirstOrder
            : BatchNeeds.None;

    [MethodImpl(Kernel)]
    public void Put<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        columns.Status.Put(first, T.Count, FitStatus.Ok, columns.StatusOffset);
        PutCircles(first, group.OriginX, group.OriginY, group.Circles);
        if (Needs != BatchNeeds.None)
        {
            PutErrors(first, group.Errors, default);
        }
    }

    public void PutAlone(int index, scoped in Points set, in CircleFit fit)
    {
        Circle circle = fit.IsUsable ? fit.Circle : Circle.Undefined;
        columns.Status.Put(index, 1, fit.Status, columns.StatusOffset);
        PutCircles(index, circle.Origin.X, circle.Origin.Y, circle.Coefficients);
        if (Needs != BatchNeeds.None)
        {
            FitStatus status = CircleInformation.FromPoints(
                set,
                fit,
                sigma,
                needsAll: false,
                out CircleErrors<Scalar> errors
            );
            PutErrors(index, errors, status == FitStatus.Ok ? default : Lanes.All<Scalar>());
        }
    }

    private static bool NeedsCovariance(scoped in CircleColumns columns) =>
        !(columns.CenterXVariance.IsEmpty && columns.CenterYVariance.IsEmpty && columns.RadiusVariance.IsEmpty);

    [MethodImpl(Inline)]
    private void PutCircles<T>(int first, T originX, T originY, in CircleCoefficients<T> circle)
        where T : unmanaged, ILanes<T>
    {
        columns.Curvature.Put(first, circle.A + circle.A);
        if (!(columns.Radius.IsEmpty && columns.CenterX.IsEmpty && columns.CenterY.IsEmpty))
        {
            T radius = 0.5 / circle.A,
                isLine = circle.A <= default(T);
            columns.Radius.Put(first, radius);
            columns.CenterX.Put(first, T.Select(isLine, radius, T.NegMulAdd(circle.B, radius, originX)));
            columns.CenterY.Put(first, T.Select(isLine, radius, T.NegMulAdd(circle.C, radius, originY)));
        }
    }

    /// <summary>The mask of failures is NaN where it is set.</summary>
    [MethodImpl(Kernel)]
    private void PutErrors<T>(int first, in CircleErrors<T> errors, T failed)
        where T : unmanaged, ILanes<T>
    {
        columns.CurvatureVariance.Put(first, errors.CurvatureVariance | failed);
        columns.ChiSquare.Put(first, errors.Residuals.ChiSquare | failed);
        columns.Rms.Put(first, errors.Residuals.Rms | failed);
        if (NeedsCovariance(columns))
        {
            errors.CenterAndRadius(out ScaledCovariance<T> covariance);
            covariance.Entries(out Symmetric3<T> entries);
            columns.CenterXVariance.Put(first, entries.M00 | failed);
            columns.CenterYVariance.Put(first, entries.M11 | failed);
            columns.RadiusVariance.Put(first, entries.M22 | failed);
        }
    }
}
