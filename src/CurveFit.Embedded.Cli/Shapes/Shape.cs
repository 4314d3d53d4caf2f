namespace CurveFit.Embedded.Cli;

/// <summary>A row of the program's table of shapes: all that the commands know about one.</summary>
/// <param name="Name">As in --shape and in JSON.</param>
/// <param name="Noun">For messages, with its article.</param>
/// <param name="Dimensions">The number of coordinates of a point.</param>
/// <param name="Methods">The values of --method that apply.</param>
/// <param name="Fit">Fits one set of points.</param>
internal sealed record Shape(
    string Name,
    string Noun,
    int Dimensions,
    IReadOnlyCollection<string> Methods,
    Func<FitSettings, PointCloud, FitOutcome> Fit
)
{
    private const string Isotropic = ": they spread alike in two directions";

    public static readonly Shape Circle = new("circle", "a circle", 2, Names.CircleMethods.Keys, CircleOutcome.Fit)
    {
        TakesRadius = true,
        HasRoundness = true,
        FitRobustly = CircleOutcome.FitRobustly,
        FitTogether = CircleOutcome.FitTogether,
    };

    public static readonly Shape Line = new("line", "a line", 2, ["geometric"], CircleOutcome.FitLine)
    {
        FitRobustly = CircleOutcome.FitRobustly,
        FormName = "straightness",
        FixedBy = 2,
    };

    public static readonly Shape Ellipse = new(
        "ellipse",
        "an ellipse",
        2,
        Names.EllipseMethods.Keys,
        EllipseOutcome.Fit
    )
    {
        FitRobustly = EllipseOutcome.FitRobustly,
    };

    public static readonly Shape Circle3 = new(
        "circle3d",
        "a circle in space",
        3,
        Names.CircleMethods.Keys,
        Circle3Outcome.Fit
    )
    {
        TakesRadius = true,
        HasRoundness = true,
        FitRobustly = Circle3Outcome.FitRobustly,
    };

    public static readonly Shape Ellipsoid = InSpace("ellipsoid", "an ellipsoid", null, new(
        SurfaceKind.Ellipsoid,
        ["center", "semiAxes"],
        Chart.OfGlobe,
        ": they lie on too few rings or spots, or fill a volume. Turn the sensor about every axis"
    )
    { Methods = ["taubin"] });

    public static readonly Shape[] All =
    [
        Circle,
        Line,
        Ellipse,
        Circle3,
        InSpace("sphere", "a sphere", "sphericity", new(
            SurfaceKind.Sphere,
            ["center", "radius", "curvature"],
            Chart.OfGlobe,
            ", as when they lie on one circle or fill a volume"
        )
        { Methods = ["pratt", "taubin", "hyper", "graf"], TakesRadius = true, FixedBy = 4 }),
        InSpace("plane", "a plane", "flatness", new(SurfaceKind.Plane, ["point", "normal"], Chart.OfPlane, Isotropic)
        { IsFace = true, FixedBy = 3 }),
        InSpace("line3d", "a line in space", "straightness", new(
            SurfaceKind.Line,
            ["point", "direction"],
            Chart.OfLine,
            Isotropic
        )
        { FixedBy = 2 }),
        InSpace("cylinder", "a cylinder", "cylindricity", new(
            SurfaceKind.Cylinder,
            ["point", "direction", "radius", "curvature"],
            Chart.AboutAxis,
            ": they lie on one ring, one line or a plane, or two different cylinders fit equally well "
                + "(--axis settles that)"
        )
        { TakesRadius = true, TakesAxis = true, TakesStartAxis = true, FixedBy = 5 }),
        InSpace("cone", "a cone", "conicity", new(
            SurfaceKind.Cone,
            ["point", "direction", "radius", "angle", "apex"],
            Chart.AboutAxis,
            ": they lie on one ring or one line, or two different cones fit equally well (--start-axis settles that)"
        )
        { TakesStartAxis = true, FixedBy = 6 }),
        Ellipsoid,
    ];

    /// <summary>What --aligned makes of <see cref="Ellipsoid"/>.</summary>
    public static readonly Shape AlignedEllipsoid = Ellipsoid with
    {
        Surface = Ellipsoid.Surface! with
        {
            Kind = SurfaceKind.AlignedEllipsoid,
            Figures = ["center", "semiAxes", "semiAxesAlong"],
        },
    };

    /// <summary>Null for a curve.</summary>
    public SurfaceStyle? Surface { get; private init; }

    /// <summary>What the width of its minimum zone is called, or null if --form does not apply.</summary>
    public string? FormName { get; private init; }

    /// <summary>So many points have no form error, since such a shape passes through any.</summary>
    public int FixedBy { get; private init; }

    public bool TakesRadius { get; init; }

    public bool HasRoundness { get; init; }

    /// <summary>Null if --robust does not apply.</summary>
    public Func<FitSettings, PointCloud, FitOutcome>? FitRobustly { get; init; }

    /// <summary>Fits all the groups of a table in one batch, and gives the outcome of each by its index.</summary>
    public Func<FitSettings, PointTable, Func<int, FitOutcome>>? FitTogether { get; init; }

    public static Shape? Named(string? name) => All.FirstOrDefault(shape => shape.Name == name);

    private static Shape InSpace(string name, string noun, string? form, SurfaceStyle style) =>
        new(name, noun, 3, [.. style.Methods, "geometric"], SurfaceOutcome.Fit)
        {
            Surface = style,
            FormName = form,
            FixedBy = style.FixedBy,
            TakesRadius = style.TakesRadius,
            FitRobustly = SurfaceOutcome.FitRobustly,
        };
}
