namespace CurveFit.Embedded;

/// <summary>A view of points with any number of coordinates.</summary>
/// <remarks>The members are static, so that a view is passed by reference and never copied defensively.</remarks>
internal interface IPointView<TSelf, TPoint>
    where TSelf : IPointView<TSelf, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
{
    static abstract int CountOf(scoped in TSelf points);

    static abstract bool HasWeights(scoped in TSelf points);

    static abstract TPoint At(scoped in TSelf points, int index);

    static abstract double WeightAt(scoped in TSelf points, int index);

    /// <summary>The middle point or, if that has no weight, the next that has. There must be a point.</summary>
    static abstract TPoint Middle(scoped in TSelf points);

    /// <summary>Points whose coordinates are the equal parts of a span, of which the first few are used.</summary>
    static abstract TSelf OverColumns(ReadOnlySpan<double> columns, int count);

    static abstract TSelf Slice(scoped in TSelf points, int start, int length);

    static abstract TSelf WithWeights(scoped in TSelf points, ReadOnlySpan<double> weights);
}
