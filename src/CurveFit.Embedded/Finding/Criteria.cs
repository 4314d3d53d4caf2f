namespace CurveFit.Embedded;

/// <summary>The caller's settings, in the search's frame and with their defaults.</summary>
internal readonly struct Criteria(in FindOptions options, double scale, double floor, double boundingArea)
{
    /// <summary>A band reaches this many sigmas, and so loses one good point in two thousand.</summary>
    public const double Sigmas = 3.5;

    /// <summary>A band that reaches over this share of the radius is a blob's: two sigmas of a fifth.</summary>
    public const double Widest = 2 * FitWarning.BlobShare;

    /// <summary>Zero if each circle is to find its own.</summary>
    public readonly double Threshold = options.Threshold * scale ?? 0;

    /// <summary>Whether the points lie on a grid: their least scale is more than rounding's.</summary>
    public readonly bool IsOnPixels = floor > 1e-6;

    public readonly double LeastWidth = options.Threshold * scale ?? Sigmas * floor;
    public readonly double LeastRadius =
        Math.Max(options.MinRadius * scale ?? 0, (options.Threshold * scale ?? Sigmas * floor) * 2);
    public readonly double GreatestRadius = options.MaxRadius * scale ?? 1;
    public readonly double LeastCoverage = options.MinCoverage ?? 0.5;
    public readonly double Area = options.Area * scale * scale ?? boundingArea;
    public readonly double LogFalseAlarms = Math.Log(options.FalseAlarms ?? 0.001);

    public bool Allows(double radius) => radius >= LeastRadius && radius <= GreatestRadius;
}
