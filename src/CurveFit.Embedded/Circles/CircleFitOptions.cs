namespace CurveFit.Embedded;

/// <summary>Settings for a circle fit. The <see langword="default"/> is the recommended one.</summary>
public readonly record struct CircleFitOptions
{
    /// <summary>The method: geometric unless set.</summary>
    public CircleMethod Method { get; init; }

    /// <summary>The most passes over the points that GRAF or the geometric fit may make. Zero means 200.</summary>
    public int MaxIterations { get; init; }

    /// <summary>Where GRAF or the geometric fit starts, in place of the Taubin fit. It goes to a minimum near by.</summary>
    public Circle? Start { get; init; }

    /// <summary>A known radius. The geometric fit then finds only the centre; no other method takes one.</summary>
    public double? Radius { get; init; }

    internal int MaxPasses => DampedLeastSquares.Cap(MaxIterations);

    internal void RequireValid()
    {
        const string Name = "options";
        Method.RequireDefined();
        Require.That(MaxIterations >= 0, Name, "MaxIterations must not be negative.");
        Require.That(Start is not { IsValid: false }, Name, "Start is not a circle or a line.");
        Require.That(Start is null || Method.IsIterative(), Name, "Only GRAF and the geometric fit take a start.");
        Require.That(Radius is null || Method == CircleMethod.Geometric, Name, "Only the geometric fit takes a radius.");
        Require.PositiveOrAbsent(Radius);
    }
}
