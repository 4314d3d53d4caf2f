namespace CurveFit.Embedded.Native;

/// <summary>Writes a batch straight into the host's structs. The statuses and the uncertainties may be null.</summary>
internal readonly unsafe struct StructSink(CCircle* results, int* statuses, CCircleUncertainty* errors, double? sigma)
    : IFitSink
{
    public BatchNeeds Needs => errors == null ? BatchNeeds.None : BatchNeeds.Errors | BatchNeeds.Arc;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            results[first + lane]
                .WriteSummary(FitStatus.Ok, group.CountAt(lane), group.PassesAt(lane), CircleModel.Free);
            Report(first + lane, Status.Ok);
        }

        group.ScatterCircles(ref results[first].OriginX, sizeof(CCircle));
        if (errors != null)
        {
            CCircleUncertainty.Write(errors + first, group.Errors);
        }
    }

    public void PutAlone(int index, scoped in Points set, in CircleFit fit)
    {
        Report(index, results[index].Write(fit));
        if (errors != null)
        {
            CCircleUncertainty.Write(errors + index, CircleFitter.Uncertainty(set, fit, sigma));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Report(int index, int status)
    {
        if (statuses != null)
        {
            statuses[index] = status;
        }
    }
}
