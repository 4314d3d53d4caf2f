namespace CurveFit.Embedded;

/// <summary>
/// Points that have passed <see cref="PointCheck"/>: a frame that suits them, and where they lie in it.
/// </summary>
internal struct CheckedPoints<TPoint>
    where TPoint : unmanaged, IPoint<TPoint>
{
    public Frame<TPoint> Frame;
    public Summary Sums;

    /// <summary>The number of points that have weight.</summary>
    public readonly long Count => Sums.Count;

    public readonly double Weight => Sums.Spread.Weight;

    /// <inheritdoc cref="Spread{TPoint}.Centroid"/>
    public readonly TPoint Centroid => Sums.Spread.Centroid(Frame);

    /// <inheritdoc cref="Spread{TPoint}.Reach"/>
    public readonly double Reach => Sums.Spread.Reach(Frame);

    internal readonly record struct Summary(Spread<TPoint> Spread, long Count) : ISums<TPoint>;
}
