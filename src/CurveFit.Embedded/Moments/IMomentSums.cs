namespace CurveFit.Embedded;

/// <summary>
/// Weighted sums of powers of the coordinates, up to the fourth. The struct holds nothing but its sums, an even number
/// of doubles, of which the last two are the total weight and the number of points. They are scaled and exported in the
/// order of the fields.
/// </summary>
internal interface IMomentSums<TSelf, TPoint> : ISums<TPoint>
    where TSelf : unmanaged, IMomentSums<TSelf, TPoint>
    where TPoint : unmanaged, IPoint<TPoint>
{
    /// <summary>The degree in the coordinates of each sum but the count.</summary>
    static abstract ReadOnlySpan<byte> Degrees { get; }

    /// <summary>The first number of an export.</summary>
    static virtual int ExportVersion => 1;

    double PointCount { get; set; }

    static abstract TSelf operator +(in TSelf a, in TSelf b);

    /// <summary>Adds a weighted point, but does not count it.</summary>
    void Add(TPoint point, double weight);

    /// <summary>The sums that the same points give about another origin.</summary>
    TSelf About(TPoint origin);
}
