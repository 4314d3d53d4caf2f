namespace CurveFit.Embedded;

/// <summary>The pass that writes each point's distance from a surface about the frame's origin.</summary>
internal readonly ref struct DistancePass<TDistance>(ref readonly Surface surface, Span<double> distances) : ISpacePass
    where TDistance : ISurfaceDistance
{
    private readonly ref readonly Surface surface = ref surface;
    private readonly Span<double> distances = distances;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        (Axes3 axes, T unit) = (surface.Axes, 1 / frame.Scale);
        while (cursor.Next(out Triple<T> point, out T w))
        {
            Triple<T> p = axes.Into(point);
            if (typeof(TDistance) == typeof(EllipsoidDistance))
            {
                // A lane without a point would lie at the centre, whose foot takes the most steps to find.
                p.V2 = T.Select(w > default(T), p.V2, surface.SemiAxes.Z);
            }

            Unsafe.SkipInit(out SurfaceTerm<T> term);
            TDistance.Measure(surface, p.V0, p.V1, p.V2, ref term);
            cursor.Write(distances, term.Distance * unit, w);
        }
    }
}

/// <summary>Runs that pass for whichever kind the surface is.</summary>
internal readonly ref struct DistanceWriter(Points3 points, Frame3 frame, Surface surface, Span<double> distances)
    : IDistanceWork
{
    private readonly Points3 points = points;
    private readonly Span<double> distances = distances;

    public void Run<TDistance>()
        where TDistance : ISurfaceDistance
    {
        Surface local = surface;
        scoped var pass = new DistancePass<TDistance>(in local, distances);
        PointScan.Run(points, frame, ref pass);
    }
}
