namespace CurveFit.Embedded;

/// <summary>
/// Σw, Σw·p, Σwz and Σwz² in a frame, with z = ‖p‖²: where the points lie, and enough to judge that frame.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct Spread<TPoint>(double weight, TPoint first, double z, double zz)
    where TPoint : unmanaged, IPoint<TPoint>
{
    public readonly double Weight = weight, Z = z, ZZ = zz;
    public readonly TPoint First = first;

    /// <summary>Whether a solver can trust the sums that these came with.</summary>
    public bool IsSafe
    {
        [MethodImpl(Inline)]
        get => Scales.AreSafe<Scalar>(Weight, TPoint.SquaredLength(First), Z, ZZ).Any();
    }

    /// <summary>The centroid in the world's coordinates.</summary>
    public TPoint Centroid(in Frame<TPoint> frame) => frame.ToWorld(TPoint.Place(First, default, Weight));

    /// <summary>The rms distance from the frame's origin, in the world's units.</summary>
    public double Reach(in Frame<TPoint> frame) => Math.Sqrt(Z / Weight) / frame.Scale;
}
