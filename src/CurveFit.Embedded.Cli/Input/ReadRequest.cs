namespace CurveFit.Embedded.Cli;

/// <summary>What to read, and what the user has said about the file.</summary>
internal sealed record ReadRequest(string Path)
{
    public string[]? Columns { get; init; }

    public int Dimensions { get; init; } = 2;

    /// <summary>What makes the command take three coordinates, if anything does, for the advice in an error.</summary>
    public string? SpatialOption { get; init; }

    public string? Weight { get; init; }

    public string? Group { get; init; }

    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    public string? Encoding { get; init; }

    public bool SkipsBadRows { get; init; }

    /// <summary>
    /// Whether rows must be passed on as they arrive, so that the layout is decided from as few as will do.
    /// </summary>
    public bool IsLive { get; init; }

    public bool IsPolar { get; init; }

    /// <summary>How many units of angle make a turn, if the user has said.</summary>
    public double? AnglesPerTurn { get; init; }

    /// <summary>The unit of the results and of every length among the options.</summary>
    public string? Unit { get; init; }

    /// <summary>Further columns of numbers, which are read where a heading has one of these names.</summary>
    public string[] Extras { get; init; } = [];

    /// <summary>The lines to pass over before anything is read.</summary>
    public long SkippedLines { get; init; }

    /// <summary>Of several tables: a number from 1, "each" or "all".</summary>
    public string? Table { get; init; }

    public double? NominalRadius { get; init; }

    public string Name => Path == "-" ? "standard input" : Path;
}
