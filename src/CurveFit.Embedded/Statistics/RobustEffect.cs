namespace CurveFit.Embedded;

/// <summary>What a robust fit adds to the error bars of its kept points.</summary>
/// <param name="Widening">How much larger its errors are than those of least squares.</param>
/// <param name="Warnings">Its own doubts.</param>
internal readonly record struct RobustEffect(double Widening, FitWarnings Warnings);
