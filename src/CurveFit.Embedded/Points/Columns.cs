namespace CurveFit.Embedded;

/// <summary>Points that are copied into a span, of which each equal part holds one coordinate.</summary>
internal static class Columns
{
    [MethodImpl(Inline)]
    public static void Put<TPoint>(Span<double> columns, int index, TPoint point)
        where TPoint : unmanaged, IPoint<TPoint>
    {
        int length = (int)((uint)columns.Length / (uint)TPoint.Dimensions);
        columns[index] = TPoint.Coordinate(point, 0);
        columns[length + index] = TPoint.Coordinate(point, 1);
        if (TPoint.Dimensions > 2)
        {
            columns[2 * length + index] = TPoint.Coordinate(point, 2);
        }
    }
}
