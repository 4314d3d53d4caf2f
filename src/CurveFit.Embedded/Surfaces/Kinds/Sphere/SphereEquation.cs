namespace CurveFit.Embedded;

/// <summary>A·‖p‖² + B·p + E = 0, at any scale, with p measured from a point among the data.</summary>
[method: MethodImpl(Inline)]
internal readonly struct SphereEquation(double a, Point3 b, double e, Point3 origin)
{
    public readonly double A = a, E = e;
    public readonly Point3 B = b, Origin = origin;

    /// <summary>Positive for a real sphere: (2A·radius)².</summary>
    public readonly double Discriminant = b.Dot(b) - 4 * a * e;

    /// <summary>The sphere in the world, if this is its equation in the frame.</summary>
    [MethodImpl(Inline)]
    public Surface Sphere(in Frame3 frame)
    {
        Point3 foot = Foot(new(1, 0, 0), out Point3 normal, out double curvature);
        Point3 inWorld = frame.Origin + 1 / frame.Scale * foot;
        return new(SphereSurface.Kind, inWorld, Axes3.AnyAbout(normal), curvature * frame.Scale);
    }

    /// <summary>The place nearest to the origin. If that is the centre, it takes the spare unit normal.</summary>
    [MethodImpl(Inline)]
    public Point3 Foot(Point3 spare, out Point3 normal, out double curvature)
    {
        // Each reciprocal is taken beside its root, and not after it.
        double square = B.Dot(B), discriminant = Discriminant, sign = Math.CopySign(1, A);
        double slope = Math.Sqrt(square), root = Math.Sqrt(discriminant);
        normal = square > 1e-60 * discriminant ? B * (sign / square * slope) : spare;
        curvature = 2 * Math.Abs(A) / discriminant * root;
        return Origin - 2 * sign * E / (root + slope) * normal;
    }
}
