namespace CurveFit.Embedded;

/// <summary>
/// All that is known of one kind of surface. Its parameters are steps: small changes of the surface as it lies, in its
/// own axes (x, y, z), so that they are regular wherever it is.
/// </summary>
internal interface ISurface
{
    static abstract SurfaceTraits Traits { get; }

    /// <summary>The fit, from a start of its own finding.</summary>
    static abstract SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options);

    /// <summary>The surface through a sample of <see cref="SurfaceTraits.SampleSize"/> points.</summary>
    static abstract SurfaceFit Through(scoped in Points3 sample);

    /// <summary>
    /// The same in each lane, through the origin and the other points, if the traits say that it can.
    /// </summary>
    static virtual void Through<T>(ReadOnlySpan<T> others, out LaneCoefficients<T> shape)
        where T : unmanaged, ILanes<T> => shape = default;

    /// <summary>Writes the residual and its gradient over the steps, for a point in the surface's own axes.</summary>
    static abstract void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>;

    static abstract Surface Moved(in Surface surface, ReadOnlySpan<double> step);

    static abstract SurfaceFigures Figures(in Surface surface);

    /// <summary>To first order, what a step does to the figures.</summary>
    static abstract FigureChange Effect(in Surface surface, ReadOnlySpan<double> step);

    /// <summary>The same surface, with its origin level with a point where it can slide along an axis.</summary>
    static virtual Surface LevelWith(in Surface surface, Point3 point) => surface;

    /// <summary>
    /// Where a point gives two <see cref="SurfaceTraits.Equations"/>, turns the first into the second.
    /// </summary>
    static virtual void TurnAcross<T>(ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>
    { }

    /// <summary>For a kind with algebraic methods: its fit from sums about the centroid.</summary>
    static virtual SurfaceFit FitSums(in QuadricMoments central, SurfaceMethod method) => default;

    /// <summary>And its equation P about its origin, or for a step from 0 up the derivative of P.</summary>
    static virtual Quadric Equation(in Surface surface, int step) => default;
}

/// <summary>What the shared code asks about a kind of surface.</summary>
internal struct SurfaceTraits(SurfaceKind kind, int parameters, Figure figures)
{
    public SurfaceKind Kind = kind;
    public int Parameters = parameters, SampleSize = parameters;

    /// <summary>The chance that <see cref="ISurface.Through"/> gives the right one of several solutions.</summary>
    public double Yield = 1;

    /// <summary>How many directions a point can be off in.</summary>
    public int Equations = 1;

    /// <summary>Those that have error bars, beside the centre.</summary>
    public Figure Figures = figures;

    /// <summary>A bit for each <see cref="SurfaceMethod"/> that applies.</summary>
    public int Methods = 1 << (int)SurfaceMethod.Geometric;

    /// <summary>A bit for each step that a known radius, or a known axis, holds still. None if it takes none.</summary>
    public int RadiusSteps, AxisSteps;

    public bool TakesStartAxis, SolvesLanes, HasZone = true;

    /// <summary>The fewest distinct points that can determine it.</summary>
    public readonly int LeastPoints => PointsFor(Parameters);

    /// <summary>The same, if only so many parameters are free.</summary>
    [MethodImpl(Inline)]
    public readonly int PointsFor(int free) => Equations == 1 ? free : Integers.Quotient(free, Equations);

    [MethodImpl(Inline)]
    public readonly bool Has(Figure any) => (Figures & any) != 0;

    [MethodImpl(Inline)]
    public readonly bool Offers(SurfaceMethod method) => (uint)method < 32 && (Methods >> (int)method & 1) != 0;
}

[Flags]
internal enum Figure
{
    /// <summary>That of an axis, or a plane's normal.</summary>
    Direction = 1,
    SemiAxes = 2,
    Radius = 4,
    Curvature = 8,
    Angle = 16,
}

/// <summary>What is reported of a surface. What does not apply is NaN.</summary>
[method: MethodImpl(Inline)]
internal struct SurfaceFigures(Point3 center)
{
    public Point3 Center = center, Normal = Point3.Undefined, Direction = Point3.Undefined;
    public double Radius = double.NaN, Angle = double.NaN;
}

/// <summary>A change of the eight figures of <see cref="SurfaceUncertainty.Covariance"/>, in their order.</summary>
[StructLayout(LayoutKind.Sequential)]
internal record struct FigureChange(Point3 Center, Point3 Vector = default, double Radius = 0, double Last = 0);
