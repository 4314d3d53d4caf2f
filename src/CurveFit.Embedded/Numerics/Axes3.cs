namespace CurveFit.Embedded;

/// <summary>Three unit vectors at right angles.</summary>
internal readonly record struct Axes3(Point3 First, Point3 Second, Point3 Third)
{
    /// <summary>
    /// A right-handed set whose third axis is the given unit vector. The first is the x axis projected across that, or
    /// the y axis if the vector lies mostly along x.
    /// </summary>
    [MethodImpl(Inline)]
    public static Axes3 About(Point3 axis)
    {
        bool isAlongX = Math.Abs(axis.X) >= Math.Abs(axis.Y) && Math.Abs(axis.X) >= Math.Abs(axis.Z);
        Point3 guide = isAlongX ? new(0, 1, 0) : new(1, 0, 0);
        Point3 first = guide.Across(axis).Unit();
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

    /// <summary>The right-handed set with these two axes.</summary>
    [MethodImpl(Inline)]
    public static Axes3 Of(Point3 first, Point3 third) => new(first, third.Cross(first), third);

    /// <summary>The eigenvectors of a symmetric matrix, and its eigenvalues in rising order.</summary>
    public static Axes3 Principal(in Symmetric3<Scalar> matrix, out Point3 values)
    {
        var m = new SmallMatrix(matrix);
        SmallMatrix vectors = m.Diagonalise();
        values = new(m[0, 0], m[1, 1], m[2, 2]);
        return new(vectors.Point(0), vectors.Point(1), vectors.Point(2));
    }

    public Point3 this[int index] => index == 0 ? First : index == 1 ? Second : Third;

    /// <summary>Of all axes whose squared lengths sum to 3, only those span a unit volume.</summary>
    public bool AreOrthonormal =>
        Math.Abs(First.Dot(First) + Second.Dot(Second) + Third.Dot(Third) - 3) < 1e-12
        && Math.Abs(First.Cross(Second).Dot(Third)) > 1 - 1e-12;

    /// <summary>A vector's components along these axes.</summary>
    [MethodImpl(Inline)]
    public Triple<T> Into<T>(in Triple<T> vector)
        where T : unmanaged, ILanes<T> => new(vector.Along(First), vector.Along(Second), vector.Along(Third));

    [MethodImpl(Inline)]
    public Point3 Into(Point3 vector) => new(vector.Dot(First), vector.Dot(Second), vector.Dot(Third));

    /// <summary>The vector that has these components.</summary>
    [MethodImpl(Inline)]
    public Point3 OutOf(Point3 components) =>
        components.X * First + components.Y * Second + components.Z * Third;

    public Axes3 Turned(in Axes3 others) => new(OutOf(others.First), OutOf(others.Second), OutOf(others.Third));
}
