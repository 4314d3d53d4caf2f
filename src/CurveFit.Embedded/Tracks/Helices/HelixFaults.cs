namespace CurveFit.Embedded;

/// <summary>A mask for each way in which a track can fail.</summary>
internal struct HelixFaults<T>
    where T : unmanaged, ILanes<T>
{
    public T IsTooLong,
        IsNotFinite,
        HasTooFew,
        HasInvalidCovariance,
        HasInvalidSensor,
        IsOutOfOrder,
        IsGrazing,
        IsDegenerate;

    public readonly T Any
    {
        [MethodImpl(Inline)]
        get => IsUnsolved | IsOutOfOrder;
    }

    /// <summary>Hits that are out of order still have a solution, which can show a stray among them.</summary>
    public readonly T IsUnsolved
    {
        [MethodImpl(Inline)]
        get => IsTooLong | IsNotFinite | HasTooFew | HasInvalidCovariance | HasInvalidSensor | IsGrazing | IsDegenerate;
    }

    /// <summary>
    /// The status of each lane, as a number. Of several faults, it is the one that may have caused the others.
    /// </summary>
    public readonly T Status
    {
        [MethodImpl(Inline)]
        get
        {
            T status = T.Select(IsDegenerate, (int)FitStatus.Degenerate, (int)FitStatus.Ok);
            status = T.Select(IsGrazing, (int)FitStatus.Grazing, status);
            status = T.Select(IsOutOfOrder, (int)FitStatus.OutOfOrder, status);
            status = T.Select(HasInvalidSensor, (int)FitStatus.InvalidSensor, status);
            status = T.Select(HasInvalidCovariance, (int)FitStatus.InvalidCovariance, status);
            status = T.Select(HasTooFew, (int)FitStatus.TooFewPoints, status);
            status = T.Select(IsNotFinite, (int)FitStatus.NotFinite, status);
            return T.Select(IsTooLong, (int)FitStatus.OutOfRange, status);
        }
    }

    [MethodImpl(Inline)]
    public void RequireFinite(T value) => IsNotFinite |= ~(T.Abs(value) <= double.MaxValue);
}
