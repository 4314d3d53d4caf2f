namespace CurveFit.Embedded;

/// <summary>
/// Settings for a fit in space. The <see langword="default"/> is the geometric fit, with nothing known.
/// </summary>
public readonly record struct SurfaceOptions
{
    /// <summary>What to minimise.</summary>
    public SurfaceMethod Method { get; init; }

    /// <summary>The cap on passes over the points, from each start: 200 if zero.</summary>
    public int MaxIterations { get; init; }

    /// <summary>The known radius of a sphere or a cylinder, for the geometric fit.</summary>
    public double? Radius { get; init; }

    /// <summary>The known direction of a cylinder's axis, of any length.</summary>
    public Point3? Axis { get; init; }

    /// <summary>
    /// A rough direction of the axis of a cylinder or a cone. The fit starts there, and makes no search.
    /// </summary>
    public Point3? StartAxis { get; init; }

    /// <summary>Whether to search for an axis too, beside the start, so that a rival can be seen.</summary>
    internal bool SeeksRival { get; init; }

    /// <summary>A bit for each step of the kind that is fixed.</summary>
    internal int Known(SurfaceKind kind) =>
        Radius is null && Axis is null
            ? 0
            : (Radius is null ? 0 : kind.Traits().RadiusSteps) | (Axis is null ? 0 : kind.Traits().AxisSteps);

    internal int FreeParameters(SurfaceKind kind) => kind.Traits().Parameters - int.PopCount(Known(kind));

    [MethodImpl(Inline)]
    internal string? Fault(SurfaceKind kind) =>
        MaxIterations == 0 && Radius is null && Axis is null && StartAxis is null && Applies(Method, kind)
            ? null
            : FindFault(kind);

    [MethodImpl(Inline)]
    internal static bool Applies(SurfaceMethod method, SurfaceKind kind) =>
        kind.IsDefined() && (method == SurfaceMethod.Geometric || kind.Traits().Offers(method));

    private string? FindFault(SurfaceKind kind) =>
        !kind.IsDefined() ? "There is no such kind of surface."
        : !Applies(Method, kind) ? "The method does not apply to this kind of surface."
        : MaxIterations < 0 ? "The cap on iterations must not be negative."
        : Radius is not null && !(Require.IsPositive(Radius) && Method == default && kind.Traits().RadiusSteps != 0)
            ? "A radius must be positive, and applies only to the geometric fit of a sphere or a cylinder."
        : Axis is not null && (kind.Traits().AxisSteps == 0 || StartAxis is not null)
            ? "A known axis applies only to a cylinder, and leaves no place for a start."
        : (Axis ?? StartAxis) is { } axis && !(kind.Traits().TakesStartAxis && double.IsNormal(axis.Dot(axis)))
            ? "An axis applies only to a cylinder or a cone, and must be finite and not zero."
        : null;
}
