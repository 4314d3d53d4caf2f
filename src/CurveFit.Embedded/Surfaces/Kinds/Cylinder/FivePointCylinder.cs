namespace CurveFit.Embedded;

/// <summary>
/// A cylinder through the origin and four more points qᵢ, in each lane. Along a direction w they must lie on a circle:
/// zᵢ = ‖qᵢ‖²‖w‖² − (qᵢ·w)² = 2c·qᵢ, with c·w = 0. The first three give c, so the fourth puts w on a conic, and c·w = 0
/// puts it on a cubic. Newton's method finds one of the up to six directions where those meet.
/// </summary>
internal static class FivePointCylinder
{
    /// <summary>The share of exact samples that give their own cylinder: the least that a test measures.</summary>
    public const double Yield = 0.25;

    /// <summary>More steps add little to that share.</summary>
    private const int Steps = 7;

    [MethodImpl(Kernel)]
    public static void Solve<T>(ReadOnlySpan<T> others, out LaneCoefficients<T> cylinder)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<Triple<T>> q = MemoryMarshal.Cast<T, Triple<T>>(others)[..4];
        ReadOnlySpan<Triple<T>> dual = [q[1].Cross(q[2]), q[2].Cross(q[0]), q[0].Cross(q[1])];
        T volume = q[0].Dot(dual[0]);
        ReadOnlySpan<T> blend = [q[3].Dot(dual[0]), q[3].Dot(dual[1]), q[3].Dot(dual[2]), -volume];

        // A long cylinder lies along its chords, and a short one across them. The sample's handedness tosses the coin.
        Triple<T> w = Triple<T>.Select(volume > default(T), q[3], dual[0]), center = default;
        for (int step = 0; step <= Steps; step++)
        {
            w *= 1.0 / T.Sqrt(w.Dot(w));

            // Both equations are homogeneous, so each tangent plane at w gives way to one through the origin.
            Triple<T> conic = new(default, default, default), cubic = conic;
            center = conic;
            for (int i = 0; i < q.Length; i++)
            {
                Triple<T> half = w * q[i].Dot(q[i]);
                half.AddTimes(-q[i].Dot(w), q[i]);
                conic.AddTimes(blend[i], half);
                if (i < dual.Length)
                {
                    center.AddTimes(half.Dot(w), dual[i]);
                    cubic.AddTimes(dual[i].Dot(w), half);
                }
            }

            cubic.AddTimes(0.5, center);
            conic.AddTimes(conic.Dot(w) * -0.5, w);
            cubic.AddTimes(center.Dot(w) * -1.0, w);
            w = step < Steps ? conic.Cross(cubic) : w;
        }

        // P = volume·z − center·p, since the centre here is 2c·volume.
        center.AddTimes(-center.Dot(w), w);
        T inverse = 1.0 / T.Sqrt(center.Dot(center));
        cylinder.A = -volume * inverse;
        cylinder.Normal = center * inverse;
        cylinder.Axis = w;
    }
}
