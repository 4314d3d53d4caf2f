namespace CurveFit.Embedded;

/// <summary>Which side of the surface the probe was on.</summary>
public enum ProbeSide
{
    /// <summary>The points lie on the surface itself.</summary>
    None = 0,

    /// <summary>Inside a bore, whose surface lies one probe radius outside the points.</summary>
    Bore = 1,

    /// <summary>Outside a shaft, whose surface lies one probe radius inside the points.</summary>
    Shaft = 2,
}

/// <summary>
/// Settings for a roundness evaluation. The <see langword="default"/> takes the points to lie on the surface.
/// </summary>
public readonly record struct RoundnessOptions
{
    /// <summary>The radius of the probe's tip, if the points are its centres.</summary>
    public double ProbeRadius { get; init; }

    /// <summary>Which side the probe was on. It must be set if there is a probe radius.</summary>
    public ProbeSide ProbeSide { get; init; }

    /// <summary>What to add to a radius through the points to get that of the surface.</summary>
    internal double Compensation => ProbeSide == ProbeSide.Shaft ? -ProbeRadius : ProbeRadius;

    internal string? Fault =>
        !(ProbeRadius >= 0 && double.IsFinite(ProbeRadius)) ? "The probe radius must be finite and not negative."
        : ProbeSide is ProbeSide.Bore or ProbeSide.Shaft || (ProbeSide == ProbeSide.None && ProbeRadius == 0) ? null
        : "A probe radius needs a side: bore or shaft.";
}

/// <summary>The four reference circles of ISO 12181. Each has its own status.</summary>
public readonly struct RoundnessResult
{
    /// <summary>The circle with the least sum of squared deviations.</summary>
    public ReferenceCircle LeastSquares { get; internal init; }

    /// <summary>The circle midway between the two concentric circles that enclose the points most narrowly.</summary>
    public ReferenceCircle MinimumZone { get; internal init; }

    /// <summary>The largest circle that the points hold in place from outside, with none inside it.</summary>
    public ReferenceCircle MaximumInscribed { get; internal init; }

    /// <summary>The smallest circle that contains all the points.</summary>
    public ReferenceCircle MinimumCircumscribed { get; internal init; }
}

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
}

/// <summary>The indices of up to four points.</summary>
public readonly struct ContactPoints
{
    private readonly Indices indices;

    /// <summary>Keeps the distinct ones.</summary>
    internal ContactPoints(params ReadOnlySpan<int> points)
    {
        foreach (int point in points)
        {
            if (!indices[..Count].Contains(point))
            {
                indices[Count++] = point;
            }
        }
    }

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>The index, among the points evaluated, of one contact.</summary>
    public int this[int contact]
    {
        get
        {
            Require.That((uint)contact < (uint)Count, nameof(contact), "There is no such contact.");
            return indices[contact];
        }
    }

    [InlineArray(4)]
    private struct Indices
    {
        private int first;
    }
}
