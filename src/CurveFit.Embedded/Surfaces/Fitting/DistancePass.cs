namespace CurveFit.Embedded;

/// <summary>The pass that writes each point's distance from a surface about the frame's origin.</summary>
internal readonly ref struct DistancePass(ref readonly Surface surface, Frame3 frame, Span<double> distances)
    : ISurfaceCall<Points3, DistancePass, bool>
{
    private readonly ref readonly Surface surface = ref surface;
    private readonly Frame3 frame = frame;
    private readonly Span<double> distances = distances;

    /// <returns>False if a square may have overflowed or vanished, so that the distances need more care.</returns>
    public bool Write(scoped in Points3 points) =>
        AnySurface.Call<DistancePass, Points3, DistancePass, bool>(surface.Kind, points.WithoutWeights(), this);

    public static bool On<TSurface>(in Points3 points, in DistancePass work)
        where TSurface : ISurface
    {
        scoped var pass = new Of<TSurface>(work);
        PointScan.Run(points, work.frame, ref pass);
        return pass.AreAllSafe;
    }

    private ref struct Of<TSurface>(DistancePass work) : ISpacePass
        where TSurface : ISurface
    {
        public bool AreAllSafe;

        private readonly DistancePass work = work;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
            (Axes3 axes, T isUnsafe) = (work.surface.Axes, default);
            while (cursor.Next(out Triple<T> point, out T w))
            {
                Triple<T> p = axes.Into(point);
                Unsafe.SkipInit(out NormalTerm<T> term);
                term.Weight = w;
                TSurface.Measure(work.surface, ResidualKind.Distance, p.V0, p.V1, p.V2, ref term);
                cursor.Write(work.distances, term.Residual, w);
                T size = T.Abs(p.V0) + T.Abs(p.V1) + T.Abs(p.V2);
                isUnsafe |= (size > 1e30) | ((size < 1e-30) & (size > 0.0));
            }

            AreAllSafe = !isUnsafe.Any() && work.surface.Radii.Least > 1e-30;
        }
    }
}
