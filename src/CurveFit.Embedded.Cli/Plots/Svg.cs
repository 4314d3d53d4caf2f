using System.Text;

namespace CurveFit.Embedded.Cli;

internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public bool Holds(Point2 point) => point.X >= Left && point.X <= Right && point.Y >= Top && point.Y <= Bottom;
}

/// <summary>A picture, built up shape by shape. All text is escaped here.</summary>
internal sealed class Svg
{
    public const string Ink = "#1c2430";
    public const string Faint = "#dde2e8";
    public const string Muted = "#7a8594";
    public const string PointColor = "#1f66b3";
    public const string CurveColor = "#e07b00";
    public const string RejectedColor = "#c4242b";

    /// <summary>
    /// Marks that share a cell of a grid are drawn once, and the grid is coarsened until this many are left.
    /// </summary>
    private const int MaxMarks = 6000;

    private readonly StringBuilder text = new();

    public Svg(double width, double height, string title) =>
        Add(
            $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" """
                + $"""width="{width}" height="{height}" role="img" font-family="sans-serif" fill="{Ink}">"""
                + $"""<title>{SafeText.ForMarkup(title)}</title><rect width="100%" height="100%" fill="#fff"/>"""
        );

    public void Text(
        double x,
        double y,
        string content,
        string anchor = "middle",
        int size = 14,
        bool isVertical = false,
        string color = Ink
    ) =>
        Add(
            $"""<text x="{x:0.#}" y="{y:0.#}" text-anchor="{anchor}" font-size="{size}" fill="{color}" """
                + (isVertical ? $"transform=\"rotate(-90 {x:0.#} {y:0.#})\"" : "")
                + $">{SafeText.ForMarkup(content)}</text>"
        );

    public void Cell(double x, double y, double width, double height, string color, string hint) =>
        Add(
            $"""<rect x="{x:0.#}" y="{y:0.#}" width="{width:0.#}" height="{height:0.#}" fill="{color}" """
                + $"""shape-rendering="crispEdges"><title>{SafeText.ForMarkup(hint)}</title></rect>"""
        );

    public void Ring(Point2 center, double radius, string color, double width = 1, bool isDashed = false) =>
        Add($"""<circle cx="{center.X:0.#}" cy="{center.Y:0.#}" r="{radius:0.#}" {Stroke(color, width, isDashed)}/>""");

    public void Line(
        IEnumerable<Point2> points,
        string color,
        double width = 1,
        bool isDashed = false,
        Box? clip = null
    )
    {
        string corners = string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));
        string line = $"""<polyline points="{corners}" {Stroke(color, width, isDashed)}/>""";
        Add(
            clip is { } b
                ? $"""<svg x="{b.Left}" y="{b.Top}" width="{b.Width}" height="{b.Height}" """
                    + $"""viewBox="{b.Left} {b.Top} {b.Width} {b.Height}">{line}</svg>"""
                : line
        );
    }

    public void Dots(IEnumerable<Point2> points, string color)
    {
        Point2[] shown = Thin(points);
        Marks(
            shown,
            "h0",
            color,
            shown.Length < 100 ? 6
                : shown.Length < 1500 ? 4
                : 3
        );
    }

    public void Crosses(IEnumerable<Point2> points, string color) =>
        Marks(Thin(points), "m-3-3l6 6m0-6l-6 6", color, 1.2);

    public override string ToString() => text + "</svg>\n";

    private static string Stroke(string color, double width, bool isDashed) =>
        $"""fill="none" stroke="{color}" stroke-width="{width}" stroke-linecap="round" """
        + (isDashed ? "stroke-linejoin=\"round\" stroke-dasharray=\"4 4\"" : "stroke-linejoin=\"round\"");

    private static Point2[] Thin(IEnumerable<Point2> points)
    {
        for (double cell = 0.5; ; cell *= 1.4)
        {
            Point2[] shown = [.. points.DistinctBy(point => (long)(point.X / cell) * 100_003 + (long)(point.Y / cell))];
            if (shown.Length <= MaxMarks)
            {
                return shown;
            }

            points = shown;
        }
    }

    private void Marks(Point2[] points, string shape, string color, double width)
    {
        string path = string.Concat(points.Select(point => $"M{point.X:0.#} {point.Y:0.#}{shape}"));
        Add(points.Length == 0 ? "" : $"""<path d="{path}" {Stroke(color, width, false)}/>""");
    }

    private void Add(string element) => text.Append(element).Append('\n');
}
