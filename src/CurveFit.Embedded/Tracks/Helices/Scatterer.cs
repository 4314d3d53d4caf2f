namespace CurveFit.Embedded;

/// <summary>Where a track crosses a pipe, and the variance of its deflection, which is zero if it does not.</summary>
internal struct Scatterer<T>
    where T : unmanaged, ILanes<T>
{
    public HelixPlace<T> Place;
    public T KinkVariance;
}
