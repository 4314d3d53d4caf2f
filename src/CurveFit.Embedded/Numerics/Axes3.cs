namespace CurveFit.Embedded;

/// <summary>Three unit vectors at right angles.</summary>
internal readonly record struct Axes3(Point3 First, Point3 Second, Point3 Third)
{
    public static Axes3 World => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>
    /// A right-handed set whose third axis is the given unit vector. The first is the x axis projected across that, or
    /// the y axis if the vector lies mostly along x.
    /// </summary>
    [MethodImpl(Inline)]
    public static Axes3 About(Point3 axis)
    {
        bool isAlongX = Math.Abs(axis.X) >= Math.Abs(axis.Y) && Math.Abs(axis.X) >= Math.Abs(axis.Z);
        Point3 guide = isAlongX ? new(0, 1, 0) : new(1, 0, 0);
        Point3 first = guide.Plus(-guide.Dot(axis), axis).Unit();
        return new(first, axis.Cross(first), axis);
    }

    /// <summary>
    /// Some right-handed set whose third axis is the given unit vector, with no root and no branch (Duff and others,
    /// "Building an orthonormal basis, revisited").
    /// </summary>
    [MethodImpl(Inline)]
    public static Axes3 AnyAbout(Point3 axis)
    {
        double sign = Math.CopySign(1, axis.Z), a = -1 / (sign + axis.Z), b = axis.X * axis.Y * a;
        return new(
            new(1 + sign * axis.X * axis.X * a, sign * b, -sign * axis.X),
            new(b, sign + axis.Y * axis.Y * a, -axis.Y),
            axis
        );
    }

    /// <summary>A vector's components along these axes.</summary>
    [MethodImpl(Inline)]
    public Triple<T> Into<T>(in Triple<T> vector)
        where T : unmanaged, ILanes<T> => new(vector.Along(First), vector.Along(Second), vector.Along(Third));

    [MethodImpl(Inline)]
    public Point3 Into(Point3 vector) => new(vector.Dot(First), vector.Dot(Second), vector.Dot(Third));

    /// <summary>The vector that has these components.</summary>
    [MethodImpl(Inline)]
    public Point3 OutOf(Point3 components) =>
        First.Times(components.X).Plus(components.Y, Second).Plus(components.Z, Third);
}
