namespace CurveFit.Embedded;

/// <summary>Solves and scores the curves through samples of points, with one curve in each lane.</summary>
internal readonly ref struct LaneTrials<TCurve>(Points jurors, Trial trial) : ILaneWork
    where TCurve : ILaneCurve
{
    private readonly ReadOnlySpan<double> x = MemoryMarshal.CreateSpan(
        ref Unsafe.As<byte, double>(ref jurors.X),
        jurors.Count
    );
    private readonly ReadOnlySpan<double> y = MemoryMarshal.CreateSpan(
        ref Unsafe.As<byte, double>(ref jurors.Y),
        jurors.Count
    );
    private readonly Trial trial = trial;

    public static bool Judge(scoped in Points jurors, scoped in Trial trial)
    {
        var trials = new LaneTrials<TCurve>(jurors, trial);
        Lanes.Run(ref trials, trial.Gains.Length);
        return true;
    }

    [MethodImpl(Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        // All the samples are gathered first, so that their stores have landed when they are read as vectors.
        int count = trial.Gains.Length,
            size = TCurve.SampleSize;
        Span<double> corners = stackalloc double[2 * size * count];
        Span<T> others = stackalloc T[2 * (size - 1)];
        ReadOnlySpan<double> xs = x,
            ys = y[..x.Length];
        ReadOnlySpan<int> samples = trial.Samples;
        for (int corner = 0; corner < size; corner++)
        {
            Span<double> u = corners.Slice(2 * corner * count, count),
                v = corners.Slice((2 * corner + 1) * count, count);
            for (int sample = 0; sample < u.Length; sample++)
            {
                int juror = samples[size * sample + corner];
                (u[sample], v[sample]) = (xs[juror], ys[juror]);
            }
        }

        for (int done = 0; done < count; done += T.Count)
        {
            int first = Math.Min(done, count - T.Count);
            T originX = Lanes.Load<T>(corners, first),
                originY = Lanes.Load<T>(corners, count + first);
            for (int i = 0; i < others.Length; i++)
            {
                others[i] =
                    (Lanes.Load<T>(corners, (i + 2) * count + first) - (i % 2 == 0 ? originX : originY))
                    * (1 / trial.Extent);
            }

            (T least, T greatest) = TCurve.Solve<T>(others, out LaneConic<T> curve);
            T isAllowed =
                (least * trial.Extent >= trial.Radii.Least) & (greatest * trial.Extent <= trial.Radii.Greatest);
            T gain = isAllowed.Any() ? Score(curve, originX, originY) : default;
            T.Select(isAllowed & (gain > double.MinValue), gain, double.NegativeInfinity).Store(trial.Gains, first);
        }
    }

    [MethodImpl(Kernel)]
    private T Score<T>(in LaneConic<T> curve, T originX, T originY)
        where T : unmanaged, ILanes<T>
    {
        var gains = new Scoring.Gains<T>(trial.Scoring);
        ReadOnlySpan<double> xs = x,
            ys = y[..x.Length],
            rootWeights = trial.RootWeights;
        T losses = default,
            unit = 1 / trial.Extent;
        (T shiftX, T shiftY) = (-originX * unit, -originY * unit);
        LaneConic<T> inRegisters = curve;
        for (int i = 0; i < xs.Length; i++)
        {
            T square = TCurve.Square(inRegisters, T.MulAdd(xs[i], unit, shiftX), T.MulAdd(ys[i], unit, shiftY));
            losses += gains.Loss(
                (uint)i < (uint)rootWeights.Length ? square * (rootWeights[i] * rootWeights[i]) : square
            );
        }

        return gains.Finish(losses, xs.Length);
    }
}
