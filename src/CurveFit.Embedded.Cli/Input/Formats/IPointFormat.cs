namespace CurveFit.Embedded.Cli;

/// <summary>A file format that declares its own columns of numbers. Each reads its header when it is made.</summary>
internal interface IPointFormat
{
    string[] Names { get; }

    /// <summary>Reads a value for each name. False at the end.</summary>
    /// <exception cref="UserError">The file is damaged.</exception>
    bool TryRead(Span<double> row);

    /// <summary>The format of a file, or null if it is a table of text.</summary>
    static IPointFormat? Of(Source source, string path) =>
        Ply.Matches(source.Start) ? new Ply(source)
        : Pcd.Matches(source.Start) ? new Pcd(source)
        : Obj.Matches(source.Start) ? new Obj(source)
        : Touchstone.Matches(source.Start, path) ? new Touchstone(source)
        : null;
}
