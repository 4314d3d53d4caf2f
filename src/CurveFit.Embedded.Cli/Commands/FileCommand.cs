using System.CommandLine;

namespace CurveFit.Embedded.Cli;

/// <summary>A command that reads a file of points.</summary>
internal abstract class FileCommand : CommandBase
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A table, PLY, PCD, OBJ, OFF, STL, PTX or Touchstone, gzipped or not; or - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> columns,
        separator,
        decimalMark,
        encoding,
        unit;
    private readonly Option<long?> skipRows;

    protected FileCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        Arguments.Add(files);
        Json = Flag("--json", "Print JSON, with every digit.");
        columns = Text("--columns", "X,Y[,Z]", "The coordinates, by name or by number from 1.");
        separator = Text(
            "--separator",
            "comma|semicolon|tab|space|CHAR",
            "What divides the columns, if it is not found rightly."
        );
        decimalMark = Choice("--decimal", "The decimal mark, if it is not found rightly.", "point", "comma", ".", ",");
        decimalMark.HelpName = "point|comma";
        encoding = Choice("--encoding", "The text encoding, if it is not found rightly.", TextEncodings.Names);
        skipRows = Whole("--skip-rows", "Pass over the first N lines of the file.", 0, long.MaxValue);
        unit = Text(
            "--unit",
            "UNIT",
            "The unit of the results and of the options. Columns headed with another are converted."
        );
    }

    protected string[] Files => field ??= [.. Value(files)!.SelectMany(Wildcards.Expand)];

    protected Option<bool> Json { get; }

    /// <summary>The request as far as every command shares it.</summary>
    /// <param name="shape">The shape, or null if --columns may decide between two and three coordinates.</param>
    protected ReadRequest Request(Shape? shape)
    {
        int? dimensions = shape?.Dimensions;
        string[]? chosen = Value(columns)?.Split(',', StringSplitOptions.TrimEntries);
        Refuse(
            chosen is { Length: not (2 or 3) } || chosen?.Contains("") == true,
            "takes two or three columns, such as x,y or 2,3",
            columns
        );
        Refuse(chosen?.Length == 2 && dimensions == 3, $"needs three columns for {shape?.Noun}", columns);
        Refuse(
            chosen?.Length == 3 && dimensions == 2,
            $"takes three columns only for a shape in space, as fit or roundness with --shape {Shape.Circle3.Name}",
            columns
        );
        Refuse(IsGiven(unit) && Units.Length(Value(unit)) is null, $"must be one of {Units.Listing}", unit);
        return new(Files[0])
        {
            Unit = Units.Length(Value(unit)),
            SkippedLines = Value(skipRows) ?? 0,
            Columns = chosen,
            Dimensions = dimensions ?? chosen?.Length ?? 2,
            Encoding = Value(encoding),
            DecimalMark = Value(decimalMark) switch
            {
                null => null,
                "comma" or "," => ',',
                _ => '.',
            },
            Separator = Value(separator) switch
            {
                null => null,
                "comma" => ',',
                "semicolon" => ';',
                "tab" or "\\t" => '\t',
                "space" => ' ',
                [var character] when !char.IsLetterOrDigit(character) && character is not ('"' or '.' or '-' or '+') =>
                    character,
                _ => throw new UserError(
                    "--separator must be comma, semicolon, tab, space, or one character that no number has."
                ),
            },
        };
    }
}
