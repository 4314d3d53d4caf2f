namespace CurveFit.Embedded;

/// <summary>The surfaces near one, as the points y of a space in which all directions matter equally.</summary>
/// <param name="origin">The surface at y = 0.</param>
/// <param name="toStep">Takes y to the surface's own steps.</param>
internal struct WhitenedSteps(in Surface origin, in SmallMatrix toStep)
{
    private readonly Surface origin = origin;
    private SmallMatrix toStep = toStep;

    /// <summary>The greatest |y| at which a better surface can lie. It is under 2.</summary>
    public double RivalRadius { get; init; }

    public Surface At(scoped ReadOnlySpan<double> y)
    {
        Span<double> step = stackalloc double[toStep.Size];
        step.Clear();
        for (int i = 0; i < step.Length; i++)
        {
            for (int k = 0; k < y.Length; k++)
            {
                step[i] += toStep[i, k] * y[k];
            }
        }

        return origin.Moved(step);
    }

    /// <summary>The gradient of a distance over y, times a factor.</summary>
    public void Slope(NormalTerm<Scalar> term, double factor, scoped Span<double> slope)
    {
        slope.Clear();
        for (int i = 0; i < toStep.Size; i++)
        {
            double along = factor * term.Gradient(toStep.Size)[i].Value;
            for (int k = 0; k < slope.Length; k++)
            {
                slope[k] += along * toStep[i, k];
            }
        }
    }
}
