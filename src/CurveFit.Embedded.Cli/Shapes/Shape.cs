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

    public static readonly Shape[] All =
    [
        Circle,
        Line,
        Ellipse,
        Circle3,
        InSpace("sphere", "a sphere", SurfaceKind.Sphere, "sphericity", "pratt", "taubin", "hyper", "graf"),
        InSpace("plane", "a plane", SurfaceKind.Plane, "flatness"),
        InSpace("line3d", "a line in space", SurfaceKind.Line, "straightness"),
        InSpace("cylinder", "a cylinder", SurfaceKind.Cylinder, "cylindricity"),
        InSpace("ellipsoid", "an ellipsoid", SurfaceKind.Ellipsoid, null, "taubin"),
    ];

    public SurfaceKind Kind { get; private init; }

    /// <summary>What the width of its minimum zone is called, or null if --form does not apply.</summary>
    public string? FormName { get; private init; }

    public bool TakesRadius { get; init; }

    public bool HasRoundness { get; init; }

    /// <summary>Null if --robust does not apply.</summary>
    public Func<FitSettings, PointCloud, FitOutcome>? FitRobustly { get; init; }

    /// <summary>Fits all the groups of a table in one batch, and gives the outcome of each by its index.</summary>
    public Func<FitSettings, PointTable, Func<int, FitOutcome>>? FitTogether { get; init; }

    public static Shape? Named(string? name) => All.FirstOrDefault(shape => shape.Name == name);

    private static Shape InSpace(string name, string noun, SurfaceKind kind, string? form, params string[] methods) =>
        new(name, noun, 3, [.. methods, "geometric"], SurfaceOutcome.Fit)
        {
            Kind = kind,
            FormName = form,
            TakesRadius = kind is SurfaceKind.Sphere or SurfaceKind.Cylinder,
            FitRobustly = SurfaceOutcome.FitRobustly,
        };
}
