namespace CurveFit.Embedded;

/// <summary>A shape, and the jurors that lie within a threshold of it. Lengths are in units of the extent.</summary>
internal struct Band<TFit>
    where TFit : struct
{
    public TFit Fit;
    public double Threshold, Rms;

    /// <summary>Zero if there is no shape.</summary>
    public int Kept;

    /// <summary>
    /// The rms as evidence against chance. Points of a grid that lie exactly on a shape are no rounding accident.
    /// </summary>
    public double Sharpness;

    /// <summary>Whether its threshold is fixed, and the search still holds its residuals and weights.</summary>
    public bool IsInHand;

    public void SetRms(double rms, double floor) => (Rms, Sharpness) = (Math.Max(rms, floor), Math.Max(rms, floor / 8));
}
