namespace CurveFit.Embedded;

/// <summary>The <see cref="TrackParameters"/> of a circle in each lane.</summary>
internal readonly struct Perigee<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T Curvature, Direction, Impact;

    /// <summary>1 where the track runs clockwise, and −1 elsewhere.</summary>
    public readonly T Sign;

    public readonly T IsFinite;

    /// <summary>
    /// From normalised coefficients, the reference point about their origin, and the clockwise travel.
    /// </summary>
    [MethodImpl(Inline)]
    public Perigee(in CircleCoefficients<T> circle, T u, T v, T travel)
    {
        var nearest = new AnchoredCircle<T>(circle.About(u, v));
        Sign = Lanes.TimesSignOf<T>(1.0, travel);
        Curvature = (circle.A + circle.A) * Sign + default(T);
        Direction = Trigonometry.Atan2(-Sign * nearest.NormalX, Sign * nearest.NormalY);
        Impact = Sign * nearest.Offset;
        IsFinite = T.Abs(travel + Impact + Direction) <= double.MaxValue;
    }
}
