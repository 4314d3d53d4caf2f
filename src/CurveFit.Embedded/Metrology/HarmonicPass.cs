using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The Fourier integrals of a profile, a run of harmonics at a time. It reads an angle as x and a weighted deviation as
/// y.
/// </summary>
internal readonly ref struct HarmonicPass(int first, Span<double> amplitudes) : IPointPass
{
    /// <summary>Each run starts from an exact phase, and turns it this many times.</summary>
    private const int RunLength = 32;

    private readonly Span<double> amplitudes = amplitudes;

    public static void Measure(scoped in PolarProfile profile, Span<double> amplitudes)
    {
        TensorPrimitives.Multiply(profile.Deviations, profile.Shares, profile.Deviations);
        for (int first = 0; first < amplitudes.Length; first += RunLength)
        {
            var pass = new HarmonicPass(first, amplitudes.Slice(first, Math.Min(RunLength, amplitudes.Length - first)));
            PointScan.Run(Points.Separate<double>(profile.Angles, profile.Deviations), new(default), ref pass);
        }
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        Span<T> real = stackalloc T[RunLength];
        Span<T> imaginary = stackalloc T[RunLength];
        real.Clear();
        imaginary.Clear();
        while (cursor.Next(out T angle, out T deviation, out _))
        {
            T turnCos = T.Cos(angle);
            T turnSin = T.Sin(angle);
            T cos = deviation * T.Cos(angle * first);
            T sin = deviation * T.Sin(angle * first);
            for (int k = 0; k < amplitudes.Length; k++)
            {
                real[k] += cos;
                imaginary[k] += sin;
                (cos, sin) = (T.MulAdd(cos, turnCos, -(sin * turnSin)), T.MulAdd(sin, turnCos, cos * turnSin));
            }
        }

        for (int k = 0; k < amplitudes.Length; k++)
        {
            amplitudes[k] = double.Hypot(real[k].Total(), imaginary[k].Total()) / (first + k == 0 ? Math.Tau : Math.PI);
        }
    }
}
