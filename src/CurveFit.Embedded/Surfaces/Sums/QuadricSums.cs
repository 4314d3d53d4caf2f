global using QuadricMoments = CurveFit.Embedded.Moments<
    CurveFit.Embedded.Points3,
    CurveFit.Embedded.Point3,
    CurveFit.Embedded.QuadricSums,
    CurveFit.Embedded.QuadricPass
>;
using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The weighted sums of every product of x, y and z up to degree four: by rising degree, then by falling powers of x
/// and of y. The total weight and the number of points come last. The first nine products are the terms of a quadric.
/// </summary>
[InlineArray(Products + 2)]
internal struct QuadricSums : IMomentSums<QuadricSums, Point3>
{
    public const int Products = 34,
        Terms = 9;

    private double first;

    public static int ExportVersion => 2;

    public static ReadOnlySpan<byte> Degrees =>
        [1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 0];

    public static ReadOnlySpan<byte> PowersOfX =>
        [1, 0, 0, 2, 1, 1, 0, 0, 0, 3, 2, 2, 1, 1, 1, 0, 0, 0, 0, 4, 3, 3, 2, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0];

    public static ReadOnlySpan<byte> PowersOfY =>
        [0, 1, 0, 0, 1, 0, 2, 1, 0, 0, 1, 0, 2, 1, 0, 3, 2, 1, 0, 0, 1, 0, 2, 1, 0, 3, 2, 1, 0, 4, 3, 2, 1, 0, 0];

    public double PointCount
    {
        readonly get => this[Products + 1];
        set => this[Products + 1] = value;
    }

    public readonly Spread<Point3> Spread =>
        new(this[Products], new(this[0], this[1], this[2]), this[3] + this[6] + this[8], Fourths);

    /// <summary>The sums that a sphere and a plane need.</summary>
    public readonly ScatterSums Scatter =>
        new()
        {
            Squares = new()
            {
                M00 = this[3],
                M01 = this[4],
                M02 = this[5],
                M11 = this[6],
                M12 = this[7],
                M22 = this[8],
            },
            First = new(this[0], this[1], this[2]),
            Cubes = new(
                Of(3, 0, 0) + Of(1, 2, 0) + Of(1, 0, 2),
                Of(2, 1, 0) + Of(0, 3, 0) + Of(0, 1, 2),
                Of(2, 0, 1) + Of(0, 2, 1) + Of(0, 0, 3)
            ),
            Fourths = Fourths,
            Weight = this[Products],
            Count = PointCount,
        };

    private readonly double Fourths =>
        Of(4, 0, 0) + Of(0, 4, 0) + Of(0, 0, 4) + 2 * (Of(2, 2, 0) + Of(2, 0, 2) + Of(0, 2, 2));

    public static QuadricSums operator +(in QuadricSums a, in QuadricSums b)
    {
        QuadricSums sum = a;
        TensorPrimitives.Add(a, b, (Span<double>)sum);
        return sum;
    }

    [MethodImpl(Inline)]
    public static (int X, int Y, int Z) Powers(int index) =>
        (PowersOfX[index], PowersOfY[index], Degrees[index] - PowersOfX[index] - PowersOfY[index]);

    /// <summary>Adds w times each product to its sum, and w to the entry after them.</summary>
    [MethodImpl(Inline)]
    public static void AddProducts<T>(T x, T y, T z, T w, Span<T> sums)
        where T : unmanaged, ILanes<T>
    {
        sums = sums[..(Products + 1)];
        T wx = w * x,
            wy = w * y,
            wz = w * z,
            xx = x * x,
            xy = x * y,
            xz = x * z,
            yy = y * y,
            yz = y * z,
            zz = z * z;
        T wxx = wx * x,
            wyy = wy * y,
            wzz = wz * z;
        sums[0] = T.MulAdd(w, x, sums[0]);
        sums[1] = T.MulAdd(w, y, sums[1]);
        sums[2] = T.MulAdd(w, z, sums[2]);
        sums[3] = T.MulAdd(w, xx, sums[3]);
        sums[4] = T.MulAdd(w, xy, sums[4]);
        sums[5] = T.MulAdd(w, xz, sums[5]);
        sums[6] = T.MulAdd(w, yy, sums[6]);
        sums[7] = T.MulAdd(w, yz, sums[7]);
        sums[8] = T.MulAdd(w, zz, sums[8]);
        sums[9] = T.MulAdd(wx, xx, sums[9]);
        sums[10] = T.MulAdd(wx, xy, sums[10]);
        sums[11] = T.MulAdd(wx, xz, sums[11]);
        sums[12] = T.MulAdd(wx, yy, sums[12]);
        sums[13] = T.MulAdd(wx, yz, sums[13]);
        sums[14] = T.MulAdd(wx, zz, sums[14]);
        sums[15] = T.MulAdd(wy, yy, sums[15]);
        sums[16] = T.MulAdd(wy, yz, sums[16]);
        sums[17] = T.MulAdd(wy, zz, sums[17]);
        sums[18] = T.MulAdd(wz, zz, sums[18]);
        sums[19] = T.MulAdd(wxx, xx, sums[19]);
        sums[20] = T.MulAdd(wxx, xy, sums[20]);
        sums[21] = T.MulAdd(wxx, xz, sums[21]);
        sums[22] = T.MulAdd(wxx, yy, sums[22]);
        sums[23] = T.MulAdd(wxx, yz, sums[23]);
        sums[24] = T.MulAdd(wxx, zz, sums[24]);
        sums[25] = T.MulAdd(wyy, xy, sums[25]);
        sums[26] = T.MulAdd(wyy, xz, sums[26]);
        sums[27] = T.MulAdd(wzz, xy, sums[27]);
        sums[28] = T.MulAdd(wzz, xz, sums[28]);
        sums[29] = T.MulAdd(wyy, yy, sums[29]);
        sums[30] = T.MulAdd(wyy, yz, sums[30]);
        sums[31] = T.MulAdd(wyy, zz, sums[31]);
        sums[32] = T.MulAdd(wzz, yz, sums[32]);
        sums[33] = T.MulAdd(wzz, zz, sums[33]);
        sums[Products] += w;
    }

    [MethodImpl(Inline)]
    public readonly double Of(int x, int y, int z) => this[Index(x, y, z)];

    /// <summary>
    /// The mean of the product of two terms of a quadric. The term <see cref="Products"/> is the constant 1.
    /// </summary>
    public readonly double Mean(int first, int second)
    {
        ((int ax, int ay, int az), (int bx, int by, int bz)) = (Powers(first), Powers(second));
        return Of(ax + bx, ay + by, az + bz) / this[Products];
    }

    /// <summary>The covariance of the nine terms.</summary>
    public readonly SmallMatrix TermCovariance()
    {
        var covariance = new SmallMatrix(Terms);
        for (int i = 0; i < Terms; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                covariance[i, j] = covariance[j, i] =
                    Mean(i, j) - this[i] / this[Products] * (this[j] / this[Products]);
            }
        }

        return covariance;
    }

    /// <summary>The mean of the dot product of the gradients of each two terms.</summary>
    public readonly SmallMatrix TermGradients()
    {
        var gradients = new SmallMatrix(Terms);
        for (int k = 0; k < Terms * Terms; k++)
        {
            ((int ax, int ay, int az), (int bx, int by, int bz)) = (Powers(k / Terms), Powers(k % Terms));
            (int x, int y, int z) = (ax + bx, ay + by, az + bz);
            double sum =
                (ax * bx == 0 ? 0 : ax * bx * Of(x - 2, y, z)) + (ay * by == 0 ? 0 : ay * by * Of(x, y - 2, z));
            gradients[k / Terms, k % Terms] = (sum + (az * bz == 0 ? 0 : az * bz * Of(x, y, z - 2))) / this[Products];
        }

        return gradients;
    }

    [MethodImpl(Kernel)]
    public void Add(Point3 point, double weight) =>
        AddProducts<Scalar>(point.X, point.Y, point.Z, weight, MemoryMarshal.Cast<double, Scalar>((Span<double>)this));

    public readonly QuadricSums About(Point3 origin)
    {
        QuadricSums sums = this;
        sums.Shift(origin.X, 1, 0, 0);
        sums.Shift(origin.Y, 0, 1, 0);
        sums.Shift(origin.Z, 0, 0, 1);
        return sums;
    }

    /// <summary>Pascal's rule along one axis: in each round, a sum takes in the one of a power less.</summary>
    [MethodImpl(Inline)]
    private void Shift(double by, int alongX, int alongY, int alongZ)
    {
        for (int least = 1; least <= 4; least++)
        {
            for (int i = Products - 1; i >= 0 && Degrees[i] >= least; i--)
            {
                (int x, int y, int z) = Powers(i);
                if (x * alongX + y * alongY + z * alongZ >= least)
                {
                    this[i] -= by * Of(x - alongX, y - alongY, z - alongZ);
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static int Index(int x, int y, int z)
    {
        int degree = x + y + z,
            rest = y + z;
        ReadOnlySpan<byte> firstOfDegree = [Products, 0, 3, 9, 19];
        return firstOfDegree[degree] + (rest * (rest + 1) >> 1) + z;
    }
}
