using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>Tells a file's format: by its content, or else by its name, so that a damaged file is no table.</summary>
internal static class PointFormats
{
    private static readonly Format[] Known =
    [
        new(Ply.Matches, extension => extension == ".PLY", source => new Ply(source)),
        new(Pcd.Matches, extension => extension == ".PCD", source => new Pcd(source)),
        new(Obj.Matches, extension => extension == ".OBJ", source => new Obj(source)),
        new(Off.Matches, extension => extension == ".OFF", source => new Off(source)),
        new(Ptx.Matches, extension => extension == ".PTX", source => new Ptx(source)),
        new(Stl.MatchesText, _ => false, source => new Stl(source, isText: true)),
        new(Touchstone.Matches, Touchstone.IsExtension, source => new Touchstone(source)),
    ];

    /// <summary>The format of a file, or null if it is a table of text.</summary>
    public static IPointFormat? Of(Source source, ReadRequest request)
    {
        string name = request.Path.ToUpperInvariant();
        string extension = Path.GetExtension(name.EndsWith(".GZ", StringComparison.Ordinal) ? name[..^3] : name);
        Encoding? wide = TextEncodings.Wide(source.Start, request.Encoding);
        var opening = new Opening(source, wide ?? Encoding.UTF8);
        Format? format = Array.Find(Known, known => known.Matches(opening));
        if (format is null && (extension == ".STL" || Stl.HasBinaryLength(source)))
        {
            return new Stl(source, isText: false);
        }

        format ??= Array.Find(Known, known => known.IsExtension(extension));
        if (format is not null)
        {
            source.BeginText(wide);
        }

        return format?.Open(source);
    }

    private sealed record Format(
        Func<Opening, bool> Matches,
        Func<string, bool> IsExtension,
        Func<Source, IPointFormat> Open
    );
}
