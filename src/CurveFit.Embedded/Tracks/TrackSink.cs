namespace CurveFit.Embedded;

/// <summary>Writes those figures of a batch of tracks that were asked for.</summary>
internal readonly ref struct TrackSink(TrackColumns columns, double? sigma, Point2 reference) : IFitSink
{
    private readonly TrackColumns columns = columns;

    private readonly bool needsCovariance = !(
        columns.DirectionVariance.IsEmpty
        && columns.ImpactVariance.IsEmpty
        && columns.CurvatureDirectionCovariance.IsEmpty
        && columns.CurvatureImpactCovariance.IsEmpty
        && columns.DirectionImpactCovariance.IsEmpty
    );

    public BatchNeeds Needs => NeedsErrors ? BatchNeeds.Travel | BatchNeeds.Errors : BatchNeeds.Travel;

    private bool NeedsErrors => needsCovariance || !columns.CurvatureVariance.IsEmpty || !columns.ChiSquare.IsEmpty;

    [MethodImpl(Kernel)]
    public void Put<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        T u = reference.X - group.OriginX, v = reference.Y - group.OriginY;
        var track = new Perigee<T>(group.Circles, u, v, group.Travel);
        group.IsFinished &= track.IsFinite;
        PutTracks(first, FitStatus.Ok, track.Curvature, track.Direction, track.Impact);
        if (NeedsErrors)
        {
            PutErrors(first, group.Errors, default);
        }

        if (needsCovariance)
        {
            group.Errors.CurvatureDirectionOffset(u, v, track.Sign, out ScaledCovariance<T> covariance);
            PutCovariances(first, covariance, default);
        }
    }

    public void PutAlone(int index, scoped in Points set, in CircleFit fit)
    {
        var track = TrackParameters.From(set, fit, reference);
        PutTracks<Scalar>(index, track.Status, track.Curvature, track.Direction, track.ImpactParameter);
        if (NeedsErrors)
        {
            Scalar failed = track.IsUsable ? default : Lanes.All<Scalar>();
            CircleInformation.FromPoints(set, fit, sigma, needsAll: false, out CircleErrors<Scalar> errors);
            track.Covariance(errors, out ScaledCovariance<Scalar> covariance);
            PutErrors(index, errors, failed);
            PutCovariances(index, covariance, failed);
        }
    }

    [MethodImpl(Inline)]
    private void PutTracks<T>(int first, FitStatus status, T curvature, T direction, T impact)
        where T : unmanaged, ILanes<T>
    {
        columns.Status.Put(first, T.Count, status, columns.StatusOffset);
        columns.Curvature.Put(first, curvature);
        columns.Direction.Put(first, direction);
        columns.ImpactParameter.Put(first, impact);
    }

    /// <summary>The mask of failures is NaN where it is set.</summary>
    [MethodImpl(Kernel)]
    private void PutErrors<T>(int first, in CircleErrors<T> errors, T failed)
        where T : unmanaged, ILanes<T>
    {
        columns.CurvatureVariance.Put(first, errors.CurvatureVariance | failed);
        columns.ChiSquare.Put(first, errors.Residuals.ChiSquare | failed);
    }

    [MethodImpl(Kernel)]
    private void PutCovariances<T>(int first, in ScaledCovariance<T> covariance, T failed)
        where T : unmanaged, ILanes<T>
    {
        covariance.Entries(out Symmetric3<T> entries);
        columns.DirectionVariance.Put(first, entries.M11 | failed);
        columns.ImpactVariance.Put(first, entries.M22 | failed);
        columns.CurvatureDirectionCovariance.Put(first, entries.M01 | failed);
        columns.CurvatureImpactCovariance.Put(first, entries.M02 | failed);
        columns.DirectionImpactCovariance.Put(first, entries.M12 | failed);
    }
}
