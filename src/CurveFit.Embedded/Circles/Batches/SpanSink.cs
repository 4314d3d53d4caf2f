namespace CurveFit.Embedded;

/// <summary>Whole fits, and their uncertainties if there is room for any.</summary>
internal readonly ref struct SpanSink(Span<CircleFit> fits, Span<CircleUncertainty> uncertainties, double? sigma)
    : IFitSink
{
    private readonly Span<CircleFit> fits = fits;
    private readonly Span<CircleUncertainty> uncertainties = uncertainties;

    public BatchNeeds Needs => uncertainties.IsEmpty ? BatchNeeds.None : BatchNeeds.Errors | BatchNeeds.ArcAndDoubts;

    [MethodImpl(Kernel)]
    public void Put<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        Span<CircleFit> results = fits.Slice(first, T.Count);
        for (int lane = 0; lane < T.Count; lane++)
        {
            results[lane] = new(default, FitStatus.Ok, group.CountAt(lane), group.PassesAt(lane));
        }

        // The circle is the first field of a fit, as LayoutTests checks.
        group.ScatterCircles(ref Unsafe.As<CircleFit, double>(ref results[0]), Unsafe.SizeOf<CircleFit>());
        for (int lane = 0; lane < T.Count && !uncertainties.IsEmpty; lane++)
        {
            group.Errors.Extract(lane, out CircleErrors<Scalar> errors);
            uncertainties[first + lane] = new(FitStatus.Ok, errors, sigma is null);
        }
    }

    public void PutAlone(int index, scoped in Points set, in CircleFit fit)
    {
        fits[index] = fit;
        if (!uncertainties.IsEmpty)
        {
            uncertainties[index] = CircleFitter.Uncertainty(set, fit, sigma);
        }
    }
}
