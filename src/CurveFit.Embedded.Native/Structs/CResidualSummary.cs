namespace CurveFit.Embedded.Native;

internal unsafe struct CResidualSummary
{
    public double Sigma, ChiSquare, DegreesOfFreedom, Rms, Largest;
    public fixed int Reserved[4];

    public CResidualSummary(in ResidualSummary summary, bool isUsable) =>
        (Sigma, ChiSquare, DegreesOfFreedom, Rms, Largest) = isUsable
            ? (summary.Sigma, summary.ChiSquare, summary.DegreesOfFreedom, summary.Rms, summary.Largest ?? double.NaN)
            : (double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
}
