namespace CurveFit.Embedded;

/// <summary>
/// A shape through the origin in each lane: P = A·(‖p‖² − (Axis·p)²) + Normal·p for a round one, with both vectors of
/// unit length or the axis zero. Near the shape, P is then the distance. A conic uses the fields in a way of its own.
/// </summary>
internal struct LaneCoefficients<T>
    where T : unmanaged, ILanes<T>
{
    public T A;
    public Triple<T> Normal, Axis;
}
