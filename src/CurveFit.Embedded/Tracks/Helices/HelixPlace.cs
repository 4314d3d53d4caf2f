namespace CurveFit.Embedded;

/// <summary>
/// A place on a helix of curvature ρ, at the arc length s in xy from the closest approach, with the functions of the
/// turn a = ρs that say how the helix responds to its parameters there. All stay finite as ρ goes to zero.
/// </summary>
internal struct HelixPlace<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>s, sin a / ρ, cos a, (1 − cos a) / ρ² and (a − sin a) / ρ².</summary>
    public T Length,
        Sine,
        Cosine,
        Versine,
        Lag;

    /// <summary>Where the mask is clear, all are zero. The series for small turns are good to 1e-9.</summary>
    [MethodImpl(Inline)]
    public void Set(T turn, T sine, T cosine, T radius, T mask)
    {
        T length = turn * radius,
            square = length * length,
            turnSquared = turn * turn,
            isSlight = turnSquared < 4e-4;
        (Length, Sine, Cosine) = (length & mask, sine & mask, cosine & mask);
        Versine =
            T.Select(isSlight, square * T.MulAdd(turnSquared, -1.0 / 24, 0.5), (1.0 - cosine) * radius * radius) & mask;
        Lag =
            T.Select(isSlight, square * turn * T.MulAdd(turnSquared, -1.0 / 120, 1.0 / 6), (length - sine) * radius)
            & mask;
    }
}
