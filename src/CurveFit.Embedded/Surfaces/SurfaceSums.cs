namespace CurveFit.Embedded;

/// <summary>The passes over points that every kind of surface shares. Surfaces are given in the frame's coordinates.</summary>
internal readonly ref struct SurfaceSums(Points3 points, Frame3 frame, SurfaceKind kind, ResidualKind residual = default, int known = 0)
    : ILocalModel<Surface>
{
    private readonly Points3 points = points;

    /// <summary>A pass that is written once for all kinds.</summary>
    private interface IWork
    {
        void On<T, TLayout, TWeighting, TDistance>(scoped in Points3 points, scoped in Frame3 frame, in Surface surface)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
            where TDistance : ISurfaceDistance;
    }

    public int Parameters { get; } = SurfaceSteps.Count(kind);

    public static Surface Moved(in Surface shape, ReadOnlySpan<double> step) => SurfaceSteps.Moved(shape, step);

    public static SurfaceTerm<Scalar> Term(in Surface surface, Point3 point)
    {
        (double x, double y, double z) = surface.Axes.Into(point.Plus(-1, surface.Origin));
        SurfaceTerm<Scalar> term = default;
        switch (surface.Kind)
        {
            case SurfaceKind.Cylinder:
                CylinderDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
            case SurfaceKind.Line:
                LineDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
            case SurfaceKind.Ellipsoid:
                EllipsoidDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
            default:
                SphereDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
        }

        return term;
    }

    /// <summary>A parameter that is known gets the equation δ = 0.</summary>
    public void Sum(in Surface shape, ref NormalEquations sums)
    {
        scoped var pass = new Dispatch<Normal>(in shape, new(residual, ref sums));
        PointScan.Run(points, frame, ref pass);
        for (int i = 0; known >> i != 0; i++)
        {
            for (int j = 0; j < Parameters && (known >> i & 1) != 0; j++)
            {
                (sums.Matrix[i, j], sums.Matrix[j, i], sums.Gradient[i]) = (i == j ? 1 : 0, i == j ? 1 : 0, 0);
            }
        }
    }

    /// <summary>The points that lie lowest and highest. It also writes each distance, in the world's units, if there is room.</summary>
    public Deviations Measure(in Surface shape, Span<double> distances = default)
    {
        var pass = new Dispatch<Extremes>(in shape, new(distances));
        PointScan.Run(points, frame, ref pass);
        return pass.Work.Found;
    }

    /// <summary>A lane that holds no point is given one on the surface.</summary>
    [MethodImpl(Inline)]
    private static void Measure<T, TDistance>(in Surface surface, in Triple<T> point, T w, ref SurfaceTerm<T> term)
        where T : unmanaged, ILanes<T>
        where TDistance : ISurfaceDistance
    {
        Triple<T> p = surface.Axes.Into(new Triple<T>(point.V0 - surface.Origin.X, point.V1 - surface.Origin.Y, point.V2 - surface.Origin.Z));
        T isPoint = w > default(T), top = TDistance.Kind == SurfaceKind.Ellipsoid ? surface.SemiAxes.Z : 0;
        TDistance.Measure(surface, p.V0 & isPoint, p.V1 & isPoint, T.Select(isPoint, p.V2, top), ref term);
    }

    private ref struct Dispatch<TWork>(ref readonly Surface surface, TWork work) : ISpacePass
        where TWork : IWork, allows ref struct
    {
        public TWork Work = work;
        private readonly ref readonly Surface surface = ref surface;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            switch (surface.Kind)
            {
                case SurfaceKind.Cylinder:
                    Work.On<T, TLayout, TWeighting, CylinderDistance>(points, frame, surface);
                    break;
                case SurfaceKind.Line:
                    Work.On<T, TLayout, TWeighting, LineDistance>(points, frame, surface);
                    break;
                case SurfaceKind.Ellipsoid:
                    Work.On<T, TLayout, TWeighting, EllipsoidDistance>(points, frame, surface);
                    break;
                default:
                    Work.On<T, TLayout, TWeighting, SphereDistance>(points, frame, surface);
                    break;
            }
        }
    }

    private readonly ref struct Normal(ResidualKind residual, ref NormalEquations total) : IWork
    {
        private readonly ref NormalEquations total = ref total;

        [MethodImpl(Kernel)]
        public void On<T, TLayout, TWeighting, TDistance>(scoped in Points3 points, scoped in Frame3 frame, in Surface surface)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
            where TDistance : ISurfaceDistance
        {
            var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
            Unsafe.SkipInit(out SurfaceTerm<T> t);
            if (TDistance.Kind == SurfaceKind.Ellipsoid)
            {
                WideNormalSums<T> wide = default;
                while (cursor.Next(out Triple<T> point, out T w))
                {
                    Measure<T, TDistance>(surface, point, w, ref t);
                    w *= residual == ResidualKind.Distance ? 1.0 : residual == ResidualKind.Algebraic ? t.SlopeSquared : t.SlopeSquared * t.SlopeSquared;
                    wide.Add(w, MemoryMarshal.CreateReadOnlySpan(ref t.G0, TDistance.Parameters + 1));
                }

                wide.Total(ref total);
                return;
            }

            NormalSums<T>.Clear(out NormalSums<T> sums);
            while (cursor.Next(out Triple<T> point, out T w))
            {
                Unsafe.SkipInit(out SurfaceTerm<T> term);
                Measure<T, TDistance>(surface, point, w, ref term);
                if (TDistance.Kind == SurfaceKind.Sphere && residual == ResidualKind.Graf)
                {
                    // P / ‖∇P‖ = d·(1 + kd/2) / (1 + kd), and the chain rule gives its gradient.
                    T d = term.Distance, inverse = 1.0 / T.MulAdd(d, surface.Curvature, 1.0);
                    T r = d * T.MulAdd(d, 0.5 * surface.Curvature, 1.0) * inverse, slope = T.NegMulAdd(r * inverse, surface.Curvature, 1.0);
                    (term.Distance, term.G0, term.G1, term.G2) = (r, term.G0 * slope, term.G1 * slope, term.G2 * slope);
                    term.G3 = T.MulAdd(term.G3, slope, T.MulAdd(d, 0.5, -r) * d * inverse);
                }

                sums.Add(TDistance.Parameters, w, term.Distance, new(term.G0, term.G1, term.G2), term.G3, term.G4);
                if (TDistance.Kind == SurfaceKind.Line)
                {
                    // A point also holds the line in the direction square to its offset, where its residual is zero.
                    sums.Add(TDistance.Parameters, w, default, new(-term.G1, term.G0, -term.G3), term.G2, default);
                }
            }

            sums.Total(ref total);
        }
    }

    private ref struct Extremes(Span<double> distances) : IWork
    {
        public Deviations Found;
        private readonly Span<double> distances = distances;

        [MethodImpl(Kernel)]
        public void On<T, TLayout, TWeighting, TDistance>(scoped in Points3 points, scoped in Frame3 frame, in Surface surface)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
            where TDistance : ISurfaceDistance
        {
            var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
            T lowest = double.PositiveInfinity, highest = double.NegativeInfinity, lowestAt = default, highestAt = default;
            double unit = 1 / frame.Scale;
            while (cursor.Next(out Triple<T> point, out T w))
            {
                Unsafe.SkipInit(out SurfaceTerm<T> term);
                Measure<T, TDistance>(surface, point, w, ref term);
                T d = term.Distance, isLower = (d < lowest) & (w > default(T)), isHigher = (d > highest) & (w > default(T));
                (lowest, lowestAt) = (T.Select(isLower, d, lowest), T.Select(isLower, T.Indices + cursor.Index, lowestAt));
                (highest, highestAt) = (T.Select(isHigher, d, highest), T.Select(isHigher, T.Indices + cursor.Index, highestAt));
                if (!distances.IsEmpty)
                {
                    cursor.Write(distances, d * unit, w);
                }
            }

            (double low, double high) = (lowest.Smallest(), highest.Largest());
            Found = new()
            {
                Lowest = low,
                Highest = high,
                LowestIndex = (int)(lowestAt & (lowest <= low)).Largest(),
                HighestIndex = (int)(highestAt & (highest >= high)).Largest(),
            };
        }
    }
}
