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

    /// <summary>Σ w·slope², where the slope is that of r across the shape. Only a pass that needs to sums it.</summary>
    public double Weight;

    /// <summary>Gives each parameter whose bit is set the equation δ = 0.</summary>
    public void Hold(int known)
    {
        for (int i = 0; known >> i != 0; i++)
        {
            for (int j = 0; j < Matrix.Size && (known >> i & 1) != 0; j++)
            {
                (Matrix[i, j], Matrix[j, i], Gradient[i]) = (i == j ? 1 : 0, i == j ? 1 : 0, 0);
            }
        }
    }
}
