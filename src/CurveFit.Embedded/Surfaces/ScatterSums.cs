namespace CurveFit.Embedded;

/// <summary>
/// The weighted sums of the products of three coordinates, up to degree two, and those that a sphere needs.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ScatterSums : ISums<Point3>
{
    public Symmetric3<Scalar> Squares;
    public Triple<Scalar> First;
    public Scalar Fourths, Weight, Count;

    /// <summary>Σ w·‖p‖²·p, and a field that lets it be stored as four.</summary>
    public Triple<Scalar> Cubes;
    public Scalar Padding;

    public readonly Spread<Point3> Spread
    {
        [MethodImpl(Inline)]
        get => new(Weight.Value, First.ToPoint(), Squares.Trace.Value, Fourths.Value);
    }

    public readonly Symmetric3<Scalar> Covariance
    {
        [MethodImpl(Inline)]
        get
        {
            Scalar share = 1.0 / Weight;
            Symmetric3<Scalar> s = Squares;
            s.AddOuter(-share, First.V0, First.V1, First.V2);
            (s.M00, s.M01, s.M02) = (s.M00 * share, s.M01 * share, s.M02 * share);
            (s.M11, s.M12, s.M22) = (s.M11 * share, s.M12 * share, s.M22 * share);
            return s;
        }
    }
}
