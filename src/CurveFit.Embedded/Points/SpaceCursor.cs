namespace CurveFit.Embedded;

/// <summary>
/// A <see cref="PointCursor{T, TLayout, TWeighting}"/> for three coordinates, with the same promises.
/// </summary>
internal ref struct SpaceCursor<T, TLayout, TWeighting>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    private readonly ref byte z;
    private readonly T originZ;
    private PointCursor<T, TLayout, TWeighting> flat;

    [MethodImpl(Inline)]
    public SpaceCursor(scoped in Points3 points, scoped in Frame3 frame)
    {
        flat = new(points.XY, new(new(frame.Origin.X, frame.Origin.Y), frame.Scale, frame.WeightScale));
        z = ref points.Z;
        originZ = frame.Origin.Z;
    }

    /// <inheritdoc cref="PointCursor{T, TLayout, TWeighting}.Index"/>
    public readonly int Index => flat.Index;

    /// <inheritdoc cref="IPointCursor{T}.NextFull"/>
    [MethodImpl(Inline)]
    public bool NextFull(out Triple<T> point, out T w)
    {
        if (!flat.NextFull(out point.V0, out point.V1, out w))
        {
            point.V2 = default;
            return false;
        }

        point.V2 = flat.ReadCoordinate(ref z, originZ);
        point.V2 = TWeighting.IsWeighted ? point.V2 & (w > 0.0) : point.V2;
        return true;
    }

    /// <inheritdoc cref="IPointCursor{T}.Next"/>
    [MethodImpl(Inline)]
    public bool Next(out Triple<T> point, out T w)
    {
        bool hasPoints = flat.Next(out point.V0, out point.V1, out w);
        point.V2 = hasPoints ? flat.ReadCoordinate(ref z, originZ) & (w > 0.0) : default;
        return hasPoints;
    }

    /// <inheritdoc cref="PointCursor{T, TLayout, TWeighting}.Write"/>
    [MethodImpl(Inline)]
    public readonly void Write(Span<double> destination, T value, T w) => flat.Write(destination, value, w);
}
