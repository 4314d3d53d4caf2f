namespace CurveFit.Embedded;

/// <summary>Hands a kernel its points, a vector at a time.</summary>
internal interface IPointCursor<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>If not, every weight is 1, or 0 in a lane that holds no point.</summary>
    static abstract bool IsWeighted { get; }

    /// <summary>
    /// The next points in the frame's coordinates. A lane that holds no point, or one without weight, has u = v = w =
    /// 0. A negative weight arrives as NaN.
    /// </summary>
    bool Next(out T u, out T v, out T w);

    /// <summary>
    /// The same, but it stops before any vector that needs a mask. A light kernel gains from a loop this plain.
    /// </summary>
    bool NextFull(out T u, out T v, out T w);

    /// <summary>The vectors that remain once <see cref="NextFull"/> has stopped.</summary>
    bool NextMasked(out T u, out T v, out T w);
}
