namespace CurveFit.Embedded;

/// <summary>How a fit of an implicit curve ended. The parameters themselves are in the caller's span.</summary>
public readonly record struct ImplicitFit
{
    internal ImplicitFit(FitStatus status, long count, int iterations = 0, double sumOfSquares = double.NaN) =>
        (Status, Count, Iterations, SumOfSquares) = (status, count, iterations, sumOfSquares);

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; }

    /// <summary>Whether the fit converged.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>The number of points that had weight.</summary>
    public long Count { get; }

    /// <summary>The passes over the points that the iteration made.</summary>
    public int Iterations { get; }

    /// <summary>The value of the method's objective.</summary>
    public double SumOfSquares { get; }
}
