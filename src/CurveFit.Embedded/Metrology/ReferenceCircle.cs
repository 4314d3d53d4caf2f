namespace CurveFit.Embedded;

/// <summary>
/// A reference circle, and the radial deviations of the points from it. After a failure the figures are NaN.
/// </summary>
public readonly struct ReferenceCircle
{
    internal ReferenceCircle(FitStatus status)
    {
        Status = status;
        Center = new(double.NaN, double.NaN);
        Diameter = Peak = Valley = Rms = double.NaN;
    }

    /// <summary>Whether this circle exists, and if not, why.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Whether the figures can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>The centre.</summary>
    public Point2 Center { get; internal init; }

    /// <summary>The diameter of the surface, after probe compensation.</summary>
    public double Diameter { get; internal init; }

    /// <summary>The total deviation, RONt: peak plus valley.</summary>
    public double Roundness => Peak + Valley;

    /// <summary>The largest deviation away from the centre, for a bore too.</summary>
    public double Peak { get; internal init; }

    /// <summary>The largest deviation towards the centre, as a positive number.</summary>
    public double Valley { get; internal init; }

    /// <summary>The root mean square deviation, RONq.</summary>
    public double Rms { get; internal init; }

    /// <summary>The points that fix the circle. For least squares, the highest peak and the deepest valley.</summary>
    public ContactPoints Contacts { get; internal init; }

    /// <summary>
    /// Whether the search proved this circle the best. If it reached its cap first, this is the best that it found,
    /// which errs on the safe side: no point lies beyond its peak and valley.
    /// </summary>
    public bool IsProven { get; internal init; }
}
