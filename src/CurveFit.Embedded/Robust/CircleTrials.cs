namespace CurveFit.Embedded;

/// <summary>Solves and scores the circles through samples of three points, with one circle in each lane.</summary>
internal readonly ref struct CircleTrials(Points jurors, Trial trial) : ILaneWork
{
    private readonly ReadOnlySpan<double> x = MemoryMarshal.CreateSpan(ref Unsafe.As<byte, double>(ref jurors.X), jurors.Count);
    private readonly ReadOnlySpan<double> y = MemoryMarshal.CreateSpan(ref Unsafe.As<byte, double>(ref jurors.Y), jurors.Count);
    private readonly Trial trial = trial;

    [MethodImpl(Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        // All the samples are gathered first, so that their stores have landed when they are read as vectors.
        int count = trial.Gains.Length;
        Span<double> corners = stackalloc double[6 * count];
        for (int sample = 0; sample < count; sample++)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                int juror = trial.Samples[3 * sample + corner];
                (corners[2 * corner * count + sample], corners[(2 * corner + 1) * count + sample]) = (x[juror], y[juror]);
            }
        }

        for (int done = 0; done < count; done += T.Count)
        {
            Score<T>(corners, Math.Min(done, count - T.Count));
        }
    }

    [MethodImpl(Kernel)]
    private void Score<T>(scoped ReadOnlySpan<double> corners, int first)
        where T : unmanaged, ILanes<T>
    {
        int count = trial.Gains.Length;
        T unit = 1 / trial.Extent, originX = Lanes.Load<T>(corners, first), originY = Lanes.Load<T>(corners, count + first);
        T pu = (Lanes.Load<T>(corners, 2 * count + first) - originX) * unit, pv = (Lanes.Load<T>(corners, 3 * count + first) - originY) * unit;
        T qu = (Lanes.Load<T>(corners, 4 * count + first) - originX) * unit, qv = (Lanes.Load<T>(corners, 5 * count + first) - originY) * unit;

        // About the first point D = 0, and (A, B, C) is the cross product of the other two as (z, u, v).
        T pz = T.MulAdd(pu, pu, pv * pv), qz = T.MulAdd(qu, qu, qv * qv);
        T b = T.NegMulAdd(pz, qv, pv * qz), c = T.NegMulAdd(pu, qz, pz * qu);
        T inverse = 1.0 / T.Sqrt(T.MulAdd(b, b, c * c));
        T a = T.NegMulAdd(pv, qu, pu * qv) * inverse, radius = 0.5 * trial.Extent / T.Abs(a);
        T isAllowed = (radius >= trial.Radii.Least) & (radius <= trial.Radii.Greatest);

        // Near the circle P is the distance, and far from it the distance does not matter.
        var gains = new Scoring.Gains<T>(trial.Scoring);
        (a, b, c) = (a * unit, b * inverse, c * inverse);
        ReadOnlySpan<double> xs = x, ys = y[..x.Length], rootWeights = trial.RootWeights;
        T losses = default;
        for (int i = 0; i < xs.Length && isAllowed.Any(); i++)
        {
            T u = xs[i] - originX, v = ys[i] - originY;
            T residual = T.MulAdd(T.MulAdd(a, u, b), u, T.MulAdd(a, v, c) * v) * ((uint)i < (uint)rootWeights.Length ? rootWeights[i] * unit : unit);
            losses += gains.Loss(residual * residual);
        }

        (gains.Finish(losses, xs.Length) | ~isAllowed).Store(trial.Gains, first);
    }
}
