namespace CurveFit.Embedded;

/// <summary>The coefficients of the terms of <see cref="QuadricSums"/>, and then the constant.</summary>
[InlineArray(Length)]
internal struct Quadric
{
    public const int Length = QuadricSums.Terms + 1;

    private double first;

    /// <summary>round·‖p‖² + linear·p + constant.</summary>
    public Quadric(Point3 linear, double round = 0, double constant = 0)
    {
        (this[0], this[1], this[2]) = linear;
        (this[3], this[6], this[8], this[9]) = (round, round, round, constant);
    }

    /// <summary>This plus (a·p)(b·p).</summary>
    public readonly Quadric With(Point3 a, Point3 b)
    {
        Quadric q = this;
        (q[3], q[6], q[8]) = (q[3] + a.X * b.X, q[6] + a.Y * b.Y, q[8] + a.Z * b.Z);
        (q[4], q[5], q[7]) = (q[4] + a.X * b.Y + a.Y * b.X, q[5] + a.X * b.Z + a.Z * b.X, q[7] + a.Y * b.Z + a.Z * b.Y);
        return q;
    }
}
