namespace CurveFit.Embedded;

/// <summary>A shape, and the jurors that lie within a threshold of it. Lengths are in units of the extent.</summary>
internal struct Band<TFit>
    where TFit : struct
{
    public TFit Fit;
    public double Threshold, Rms;

    /// <summary>Zero if there is no shape.</summary>
    public int Kept;
}
