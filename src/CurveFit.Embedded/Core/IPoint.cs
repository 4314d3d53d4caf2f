namespace CurveFit.Embedded;

/// <summary>What code for any number of coordinates needs from a point.</summary>
internal interface IPoint<TSelf>
    where TSelf : unmanaged, IPoint<TSelf>
{
    static abstract int Dimensions { get; }

    static abstract double Coordinate(TSelf point, int axis);

    /// <summary>(point − origin)·scale.</summary>
    static abstract TSelf Offset(TSelf point, TSelf origin, double scale);

    /// <summary>origin + offset / scale.</summary>
    static abstract TSelf Place(TSelf offset, TSelf origin, double scale);

    static abstract double SquaredLength(TSelf vector);

    /// <summary>The largest magnitude of a coordinate, or NaN if one is NaN.</summary>
    static abstract double MaxNorm(TSelf vector);

    /// <summary>Whether no coordinate is NaN or larger in magnitude than the limit.</summary>
    static abstract bool IsWithin(TSelf point, double limit);
}
