namespace CurveFit.Embedded.Cli;

/// <summary>A file format that declares its own columns of numbers. Each reads its header when it is made.</summary>
internal interface IPointFormat
{
    string[] Names { get; }

    /// <summary>Reads a value for each name. False at the end.</summary>
    /// <exception cref="BadRow">One row is damaged, and the next can be read.</exception>
    /// <exception cref="UserError">The file is damaged.</exception>
    bool TryRead(Span<double> row);
}
