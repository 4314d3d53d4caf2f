namespace CurveFit.Embedded;

/// <summary>The deviations of all the points from one shape.</summary>
internal struct Deviations
{
    public double Highest, Lowest, Rms;
    public int HighestIndex, LowestIndex;

    public readonly double Width => Highest - Lowest;
}
