using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// The map p → M·(p − Offset) that takes an ellipsoid onto a sphere about zero. M is symmetric, so it turns nothing.
/// For a magnetometer, these are the hard-iron offset and the soft-iron matrix.
/// </summary>
public readonly struct EllipsoidCorrection
{
    private readonly Axes3 rows;

    /// <summary>The correction of a fitted ellipsoid to the unit sphere. That of a failed fit gives NaN.</summary>
    public EllipsoidCorrection(in Surface ellipsoid)
        : this(ellipsoid, 1) { }

    /// <summary>The correction that gives every sample the length of a known field, such as 9.81 for gravity.</summary>
    public EllipsoidCorrection(in Surface ellipsoid, double fieldStrength)
    {
        Require.That(
            ellipsoid.Kind.Traits().Has(Figure.SemiAxes),
            nameof(ellipsoid),
            "The surface must be an ellipsoid."
        );
        Require.Positive(fieldStrength);
        (Axes3 axes, Point3 sizes) = (ellipsoid.Axes, ellipsoid.SemiAxes * (1 / fieldStrength));
        Symmetric3<Scalar> m = default;
        m.AddOuter(1 / sizes.X, axes.First.X, axes.First.Y, axes.First.Z);
        m.AddOuter(1 / sizes.Y, axes.Second.X, axes.Second.Y, axes.Second.Z);
        m.AddOuter(1 / sizes.Z, axes.Third.X, axes.Third.Y, axes.Third.Z);
        var matrix = new SmallMatrix(m);
        (Offset, rows) = (ellipsoid.Origin, new(matrix.Point(0), matrix.Point(1), matrix.Point(2)));
    }

    /// <summary>The ellipsoid's centre.</summary>
    public Point3 Offset { get; }

    /// <summary>A row of M, from 0 to 2.</summary>
    public Point3 Row(int index)
    {
        Require.That((uint)index < 3, nameof(index), "The rows run from 0 to 2.");
        return rows[index];
    }

    /// <summary>Corrects one sample.</summary>
    public Point3 Apply(Point3 sample) => rows.Into(sample - Offset);

    /// <summary>Corrects samples in place. For records, pass the frame from each field on, and the stride.</summary>
    /// <typeparam name="T">Double or float.</typeparam>
    /// <param name="x">Starts with the first sample's x.</param>
    /// <param name="y">Starts with its y.</param>
    /// <param name="z">Starts with its z.</param>
    /// <param name="stride">The elements from one sample to the next.</param>
    public void Apply<T>(Span<T> x, Span<T> y, Span<T> z, int stride = 1)
        where T : struct, IFloatingPointIeee754<T>
    {
        Require.That(stride > 0, nameof(stride), "The stride must be positive.");
        int count = Samples(x.Length);
        Require.That(
            count == Samples(y.Length) && count == Samples(z.Length),
            nameof(z),
            "The three must hold as many samples as each other."
        );
        for (int sample = 0; sample < count; sample++)
        {
            int i = sample * stride;
            Point3 p = Apply(
                new(double.CreateTruncating(x[i]), double.CreateTruncating(y[i]), double.CreateTruncating(z[i]))
            );
            (x[i], y[i], z[i]) = (T.CreateTruncating(p.X), T.CreateTruncating(p.Y), T.CreateTruncating(p.Z));
        }

        int Samples(int length) => length == 0 ? 0 : Integers.Quotient(length - 1, stride) + 1;
    }
}
