namespace CurveFit.Embedded;

/// <summary>
/// One hit of each track, and what the stages of the fit learn about it. A missing one has no weight.
/// </summary>
internal struct Hit<T>
    where T : unmanaged, ILanes<T>
{
    public T X, Y, Z, IsPresent;

    public HelixPlace<T> Place;

    /// <summary>The residual u, to the right of the seed in xy. The other, v, is along z.</summary>
    public T Across;

    /// <summary>u and v − Shear·u are independent, and these are their inverse variances.</summary>
    public T Shear, AcrossWeight, AlongWeight;

    /// <summary>The variance of each of the two angles by which the sensor deflects the track.</summary>
    public T KinkVariance;

    /// <summary>The variance of the hit's place along the track.</summary>
    public T LengthVariance;
}
