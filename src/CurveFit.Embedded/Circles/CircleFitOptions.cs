namespace CurveFit.Embedded;

/// <summary>Settings for a circle fit. The <see langword="default"/> is the recommended one.</summary>
public readonly record struct CircleFitOptions
{
    /// <summary>The method: geometric unless set.</summary>
    public CircleMethod Method { get; init; }

    /// <summary>The most passes over the points that GRAF or the geometric fit may make. Zero means 200.</summary>
    public int MaxIterations { get; init; }

    /// <summary>
    /// Where GRAF or the geometric fit starts, in place of the Taubin fit. It goes to a minimum near by.
    /// </summary>
    public Circle? Start { get; init; }

    /// <summary>A known radius. The geometric fit then finds only the centre; no other method takes one.</summary>
    public double? Radius { get; init; }

    internal bool IsOnlyMethod
    {
        [MethodImpl(Inline)]
        get => MaxIterations == 0 && !Start.HasValue && !Radius.HasValue;
    }

    internal int MaxPasses => DampedLeastSquares.Cap(MaxIterations);

    internal string? Fault =>
        !Method.IsDefined() ? "There is no such method."
        : MaxIterations < 0 ? "MaxIterations must not be negative."
        : Start is { IsValid: false } ? "Start is not a circle or a line."
        : Start is not null && !Method.IsIterative() ? "Only GRAF and the geometric fit take a start."
        : Radius is not null && Method != CircleMethod.Geometric ? "Only the geometric fit takes a radius."
        : !Require.IsPositive(Radius) ? "The radius must be positive and finite."
        : null;
}
