namespace CurveFit.Embedded;

/// <summary>The helix about which the fit is linearised: the circle through three hits, and a line in (s, z).</summary>
internal struct HelixSeed<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A straight track is given this curvature, so that a turn can always be divided by it.</summary>
    private const double Straight = 1e-100;

    /// <summary>
    /// A track loops if its squared distance from its first hit rises above the one share of its greatest, and then
    /// falls below the other. Even steps of under half a turn always rise to ¾ in their first turn, and fall to 0.382,
    /// as those of a pentagram do. The gap between the two is room for the noise.
    /// </summary>
    private const double Away = 0.6,
        Back = 0.4;

    public T Count,
        Curvature,
        Radius,
        Cos,
        Sin,
        Impact,
        Cot,
        SecantSquared;

    /// <summary>Set where there is no field, so that the curvature is held at zero.</summary>
    public T IsStraight;

    /// <summary>Measured from the origin, and not from the reference point.</summary>
    public T Z0;

    /// <summary>The curvature, and exactly zero for a straight track.</summary>
    public readonly T TrueCurvature
    {
        [MethodImpl(Inline)]
        get => Curvature & (T.Abs(Curvature) > Straight);
    }

    /// <summary>
    /// Finds the circle through the first, middle and last hits of the first turn, or the line through the outer two.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Start(ReadOnlySpan<Hit<T>> hits, Point3 reference, bool isStraight)
    {
        T count = default,
            rank = default,
            ax = default,
            ay = default,
            bx = default,
            by = default,
            cx = default,
            cy = default,
            farthest = default,
            mayLoop = default;
        foreach (ref readonly Hit<T> hit in hits)
        {
            T mayBeFirst = count < 0.5;
            (ax, ay) = (T.Select(mayBeFirst, hit.X, ax), T.Select(mayBeFirst, hit.Y, ay));
            T square = SquaredDistance(hit, ax, ay);
            mayLoop |= hit.IsPresent & (square < farthest * Back);
            farthest = T.Max(farthest, square);
            count += hit.IsPresent & 1.0;
        }

        T used = mayLoop.Any() ? CountInFirstTurn(hits, ax, ay, farthest) : count;
        foreach (ref readonly Hit<T> hit in hits)
        {
            T mayBeMiddle = rank + rank <= used,
                mayBeLast = hit.IsPresent & (rank < used);
            (bx, by) = (T.Select(mayBeMiddle, hit.X, bx), T.Select(mayBeMiddle, hit.Y, by));
            (cx, cy) = (T.Select(mayBeLast, hit.X, cx), T.Select(mayBeLast, hit.Y, cy));
            rank += hit.IsPresent & 1.0;
        }

        // As complex numbers, the tangent at a lies along p·r / q, where p = b − a, q = c − b and r = c − a.
        T px = bx - ax,
            py = by - ay,
            qx = cx - bx,
            qy = cy - by,
            rx = cx - ax,
            ry = cy - ay;
        T real = T.MulAdd(px, qx, py * qy),
            imaginary = py * qx - px * qy;
        if (isStraight)
        {
            (real, imaginary) = (1.0, default);
        }

        T tx = T.NegMulAdd(imaginary, ry, real * rx),
            ty = T.MulAdd(real, ry, imaginary * rx);
        T inverse = 1.0 / T.Sqrt(T.MulAdd(tx, tx, ty * ty));
        T rho = (imaginary + imaginary) * inverse;
        rho = T.Select(T.Abs(rho) <= Straight, Straight, rho);
        (tx, ty, ax, ay) = (tx * inverse, ty * inverse, ax - reference.X, ay - reference.Y);

        // The direction at the closest approach lies along t + iρa, whose length is 1 + ρd.
        T dx = T.NegMulAdd(rho, ay, tx),
            dy = T.MulAdd(rho, ax, ty),
            length = T.Sqrt(T.MulAdd(dx, dx, dy * dy));
        T power = T.NegMulAdd(rho, T.MulAdd(ax, ax, ay * ay), T.NegMulAdd(ax, ty, ay * tx) * 2.0);
        T both = 1.0 / T.MulAdd(length, length, length),
            perLength = T.MulAdd(both, length, both);
        IsStraight = isStraight ? Lanes.All<T>() : default;
        (Count, Curvature, Radius) = (count, rho, 1.0 / rho);
        (Cos, Sin, Impact) = (dx * perLength, dy * perLength, -power * length * both);
    }

    /// <summary>Places every hit on the circle, and fits the line of z against the arc length.</summary>
    [MethodImpl(Kernel)]
    public void Locate(Span<Hit<T>> hits, Point3 reference)
    {
        T previous = default,
            sumS = default,
            sumZ = default,
            sumSS = default,
            sumSZ = default;
        foreach (ref Hit<T> hit in hits)
        {
            previous = T.Select(hit.IsPresent, Locate(ref hit, reference, previous), previous);
            T s = hit.Place.Length;
            (sumS, sumZ, sumSS, sumSZ) = (sumS + s, sumZ + hit.Z, T.MulAdd(s, s, sumSS), T.MulAdd(s, hit.Z, sumSZ));
        }

        T inverse = 1.0 / T.NegMulAdd(sumS, sumS, Count * sumSS);
        Cot = T.NegMulAdd(sumS, sumZ, Count * sumSZ) * inverse;
        Z0 = T.NegMulAdd(sumS, sumSZ, sumZ * sumSS) * inverse;
        SecantSquared = T.MulAdd(Cot, Cot, 1.0);
    }

    /// <summary>Places a point that is no hit, within half a turn of the closest approach.</summary>
    [MethodImpl(Kernel)]
    public readonly T Locate(Point3 point, Point3 reference, out Hit<T> hit)
    {
        Unsafe.SkipInit(out hit);
        (hit.X, hit.Y, hit.Z, hit.IsPresent) = (point.X, point.Y, point.Z, Lanes.All<T>());
        return Locate(ref hit, reference, default);
    }

    [MethodImpl(Inline)]
    private static T SquaredDistance(in Hit<T> hit, T x, T y) =>
        T.MulAdd(hit.X - x, hit.X - x, (hit.Y - y) * (hit.Y - y)) & hit.IsPresent;

    /// <summary>
    /// The hits before the track comes back to its first, and at least three. Three hits give the sense of rotation
    /// only if they lie within one turn.
    /// </summary>
    [MethodImpl(Rare)]
    private static T CountInFirstTurn(ReadOnlySpan<Hit<T>> hits, T x, T y, T farthest)
    {
        T count = default,
            wasAway = default,
            isBack = default;
        foreach (ref readonly Hit<T> hit in hits)
        {
            T square = SquaredDistance(hit, x, y);
            isBack |= hit.IsPresent & wasAway & (square < farthest * Back);
            wasAway |= square > farthest * Away;
            count += hit.IsPresent & (~isBack | (count < 3.0)) & 1.0;
        }

        return count;
    }

    /// <summary>
    /// Sets a hit's place and its residual in xy, and gives its turn: the one nearest to the previous.
    /// </summary>
    [MethodImpl(Inline)]
    private readonly T Locate(ref Hit<T> hit, Point3 reference, T previous)
    {
        T x = hit.X - reference.X,
            y = hit.Y - reference.Y,
            rho = Curvature;
        T ahead = T.MulAdd(x, Cos, y * Sin),
            right = T.NegMulAdd(y, Cos, x * Sin) - Impact;
        T sine = rho * ahead,
            cosine = T.NegMulAdd(rho, right, 1.0),
            length = T.Sqrt(T.MulAdd(sine, sine, cosine * cosine));
        T turn = Trigonometry.Atan2(sine, cosine);
        turn = T.MulAdd(T.MulAdd(previous - turn, 1 / Math.Tau, Lanes.Rounder) - Lanes.Rounder, Math.Tau, turn);
        T power = T.NegMulAdd(rho, T.MulAdd(ahead, ahead, right * right), right + right);
        T both = 1.0 / T.MulAdd(length, length, length),
            perLength = T.MulAdd(both, length, both);
        hit.Across = (power * length * both) & hit.IsPresent;
        hit.Place.Set(turn, ahead * perLength, cosine * perLength, Radius, hit.IsPresent);
        return turn;
    }
}
