namespace CurveFit.Embedded;

/// <summary>The conic Au² + Buv + Cv² + Du + Ev = 0 in each lane, which passes through the origin.</summary>
internal struct LaneConic<T>
    where T : unmanaged, ILanes<T>
{
    public T A, B, C, D, E;

    /// <summary>
    /// Through four more points p, q, r and s, given as u, v, u, v, ... The pairs of lines (0p, qr) and (0q, pr) both
    /// pass through four of the five, and so does every blend of them. One blend passes through s. With four points in
    /// line, all coefficients vanish.
    /// </summary>
    [MethodImpl(Kernel)]
    public static LaneConic<T> Through(ReadOnlySpan<T> points)
    {
        (T pu, T pv, T qu, T qv) = (points[0], points[1], points[2], points[3]);
        (T ru, T rv, T su, T sv) = (points[4], points[5], points[6], points[7]);
        Triple<T> qr = new(qv - rv, ru - qu, qu * rv - qv * ru), pr = new(pv - rv, ru - pu, pu * rv - pv * ru);
        Triple<T> s = new(su, sv, 1.0);
        T first = (qu * sv - qv * su) * pr.Dot(s), second = (pv * su - pu * sv) * qr.Dot(s);
        (T firstU, T firstV, T secondU, T secondV) = (-pv * first, pu * first, -qv * second, qu * second);
        LaneConic<T> conic;
        conic.A = T.MulAdd(firstU, qr.V0, secondU * pr.V0);
        conic.B = T.MulAdd(firstU, qr.V1, secondU * pr.V1) + T.MulAdd(firstV, qr.V0, secondV * pr.V0);
        conic.C = T.MulAdd(firstV, qr.V1, secondV * pr.V1);
        conic.D = T.MulAdd(firstU, qr.V2, secondU * pr.V2);
        conic.E = T.MulAdd(firstV, qr.V2, secondV * pr.V2);
        return conic;
    }
}
