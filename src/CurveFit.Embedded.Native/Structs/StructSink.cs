namespace CurveFit.Embedded.Native;

/// <summary>Writes a batch straight into the host's structs. The statuses and the uncertainties may be null.</summary>
internal readonly unsafe struct StructSink(CCircle* results, int* statuses, CCircleUncertainty* errors, double? sigma)
    : IFitSink
{
    public BatchNeeds Needs => errors == null ? BatchNeeds.None : BatchNeeds.Errors | BatchNeeds.ArcAndDoubts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        // After the circle come the count, a status of zero with the iterations above it, and zeros to the end.
        ref double summary = ref *(double*)&results[first].Count;
        T.ScatterPairs(AsInteger(group.Sums.Count), AsInteger(group.Passes * (1L << 32)), ref summary, sizeof(CCircle));
        T.ScatterPairs(default, default, ref Unsafe.Add(ref summary, 2), sizeof(CCircle));
        for (int lane = 0; statuses != null && lane < T.Count; lane++)
        {
            statuses[first + lane] = Status.Ok;
        }

        group.ScatterCircles(ref results[first].OriginX, sizeof(CCircle));
        if (errors != null)
        {
            CCircleUncertainty.Write(errors + first, group.Errors);
        }
    }

    public void PutAlone(int index, scoped in Points set, in CircleFit fit)
    {
        int status = results[index].Write(fit);
        if (statuses != null)
        {
            statuses[index] = status;
        }

        if (errors != null)
        {
            CCircleUncertainty.Write(errors + index, CircleFitter.Uncertainty(set, fit, sigma));
        }
    }

    /// <summary>The bits of a whole number as a 64-bit integer: added to 2⁵², it becomes the mantissa.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AsInteger<T>(T whole)
        where T : unmanaged, ILanes<T> => (whole + (1L << 52)) ^ (1L << 52);
}
