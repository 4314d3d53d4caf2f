namespace CurveFit.Embedded;

/// <summary>What one pass over the points says about a shape, with r each residual and g its gradient.</summary>
internal struct NormalEquations(int parameters)
{
    /// <summary>Σ w·g·gᵀ.</summary>
    public SmallMatrix Matrix = new(parameters);

    /// <summary>Σ w·r·g.</summary>
    public PerParameter<double> Gradient;

    /// <summary>Σ w·r², and the largest |r|.</summary>
    public double Cost, Largest;
}
