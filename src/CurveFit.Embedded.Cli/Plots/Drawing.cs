namespace CurveFit.Embedded.Cli;

/// <summary>Points, the curve fitted to them, and their residuals.</summary>
internal sealed record Drawing(PointCloud Points, IPlottedCurve Curve, double[] Residuals, Func<int, bool> IsRejected)
{
    public PointCloud Points { get; } =
        Points.X.Concat(Points.Y).Concat(Residuals).All(value => Math.Abs(value) < 1e300)
            ? Points
            : throw new UserError("coordinates beyond ±1e300 cannot be drawn.");

    public int[] Contacts { get; init; } = [];

    public string CurveName { get; init; } = "fitted curve";

    public IEnumerable<int> Kept => Enumerable.Range(0, Points.Count).Where(i => !IsRejected(i));

    public IEnumerable<int> Rejected => Enumerable.Range(0, Points.Count).Where(IsRejected);

    /// <summary>A point's angle about the centre, in degrees from 0 to 360.</summary>
    public double Angle(int index) =>
        (
            double.RadiansToDegrees(
                Math.Atan2(Points.Y[index] - Curve.Center!.Value.Y, Points.X[index] - Curve.Center.Value.X)
            ) + 360
        ) % 360;

    /// <summary>Draws the kept points as dots, the rejected ones as crosses, and rings about the contacts.</summary>
    /// <returns>A sentence about the marks, if they need one.</returns>
    public string Mark(Svg svg, Box box, Func<int, Point2> place, bool drawsKept = true)
    {
        svg.Crosses(Rejected.Select(place).Where(box.Holds), Svg.RejectedColor);
        svg.Dots(drawsKept ? Kept.Select(place) : [], Svg.PointColor);
        Array.ForEach(Contacts, contact => svg.Ring(place(contact), 6, Svg.Ink, 1.5));
        int hidden = Rejected.Select(place).Count(point => !box.Holds(point));
        return (
                Rejected.Any()
                    ? $" Crosses are points left out{(hidden > 0 ? $", with {hidden:N0} off the scale" : "")}."
                    : ""
            ) + (Contacts.Length > 0 ? " Rings mark the contact points." : "");
    }
}
