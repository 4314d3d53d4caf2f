namespace CurveFit.Embedded.Cli;

internal readonly record struct Interval(double Low, double High)
{
    public double Middle => Low / 2 + High / 2;

    public double Length => High - Low;

    public static Interval Of(IEnumerable<double> values) =>
        values.Aggregate(new Interval(double.MaxValue, double.MinValue), (range, value) =>
            new(Math.Min(range.Low, value), Math.Max(range.High, value))
        );

    /// <summary>
    /// The interval of this length about the same middle. It is never so short that its ends round together.
    /// </summary>
    public Interval Resized(double length)
    {
        double half = Math.Clamp(length, Math.Max(1e-13 * Math.Abs(Middle), 1e-300), 1e308) / 2;
        return new(Middle - half, Middle + half);
    }

    /// <summary>
    /// A step of 1, 2 or 5 times a power of ten that divides the interval into at most about this many.
    /// </summary>
    public double Step(double parts)
    {
        double power = Math.Pow(10, Rounded.Magnitude(Length / parts));
        double ratio = Length / parts / power;
        return power
            * (
                ratio <= 1 ? 1
                : ratio <= 2 ? 2
                : ratio <= 5 ? 5
                : 10
            );
    }

    public IEnumerable<(double Value, string Label)> Ticks(double parts)
    {
        (double step, double high) = (Step(parts), High);
        double first = Math.Ceiling(Low / step);
        return Enumerable
            .Range(0, (int)parts + 2)
            .Select(i => (first + i) * step)
            .TakeWhile(value => value <= high + 1e-9 * step)
            .Select(value => (value, value == 0 ? "0" : Rounded.AtPlace(value, Rounded.Magnitude(step))));
    }
}

/// <summary>A rectangle of a picture that shows a range of x and y.</summary>
internal sealed record Axes(Box Box, Interval X, Interval Y)
{
    public Point2 Place(Point2 point) =>
        new(
            Box.Left + (point.X - X.Low) / X.Length * Box.Width,
            Box.Bottom - (point.Y - Y.Low) / Y.Length * Box.Height
        );

    public void Draw(Svg svg, string xLabel, string yLabel, bool hasGrid = true)
    {
        const double CharacterWidth = 8;
        double longest = X.Ticks(8).Max(tick => tick.Label.Length) * CharacterWidth;
        foreach ((double value, string label) in X.Ticks(Math.Clamp(Box.Width / (longest + 25), 2, 9)))
        {
            double x = Place(new(value, 0)).X;
            svg.Line([new(x, hasGrid ? Box.Top : Box.Bottom), new(x, Box.Bottom + 4)], Svg.Faint);
            svg.Text(x, Box.Bottom + 19, label);
        }

        double widest = 0;
        foreach ((double value, string label) in Y.Ticks(Box.Height / 45))
        {
            double y = Place(new(0, value)).Y;
            svg.Line([new(Box.Left - 4, y), new(hasGrid ? Box.Right : Box.Left, y)], Svg.Faint);
            svg.Text(Box.Left - 7, y + 4, label, "end");
            widest = Math.Max(widest, label.Length * CharacterWidth);
        }

        svg.Line(
            [
                new(Box.Left, Box.Top),
                new(Box.Right, Box.Top),
                new(Box.Right, Box.Bottom),
                new(Box.Left, Box.Bottom),
                new(Box.Left, Box.Top),
            ],
            Svg.Muted
        );
        svg.Text(Box.Left + Box.Width / 2, Box.Bottom + 39, xLabel);
        svg.Text(Math.Max(12, Box.Left - widest - 16), Box.Top + Box.Height / 2, yLabel, isVertical: true);
    }
}
