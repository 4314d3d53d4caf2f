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

    public static readonly Shape Line = new("line", "a line", 2, ["geometric"], CircleOutcome.FitLine);

    public static readonly Shape Ellipse = new("ellipse", "an ellipse", 2, Names.EllipseMethods.Keys, EllipseOutcome.Fit)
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
    };

    public static readonly Shape[] All = [Circle, Line, Ellipse, Circle3];

    public bool TakesRadius { get; init; }

    public bool HasRoundness { get; init; }

    /// <summary>Null if --robust does not apply.</summary>
    public Func<FitSettings, PointCloud, FitOutcome>? FitRobustly { get; init; }

    /// <summary>Fits all the groups of a table in one batch, and gives the outcome of each by its index.</summary>
    public Func<FitSettings, PointTable, Func<int, FitOutcome>>? FitTogether { get; init; }

    public static Shape? Named(string? name) => All.FirstOrDefault(shape => shape.Name == name);
}
