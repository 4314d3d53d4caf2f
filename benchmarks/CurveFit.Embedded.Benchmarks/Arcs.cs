using Samples;

namespace CurveFit.Embedded.Benchmarks;

/// <summary>
/// Noisy arcs of one size, stored one after another. They are taken in turn, so that no branch is learnt.
/// </summary>
internal sealed class Arcs
{
    private int current;

    /// <summary>By default half circles with σ = 0.01 R. A flattening under 1 makes them ellipses.</summary>
    public Arcs(int points, int sets, double arc = Math.PI, double flattening = 1, double noise = 0.01)
    {
        (Length, Sets, X, Y) = (points, sets, new double[points * sets], new double[points * sets]);
        Starts = [.. Enumerable.Range(0, sets + 1).Select(set => set * points)];
        for (int set = 0; set < sets; set++)
        {
            var center = new Point2(Noise.Gaussian(10), Noise.Gaussian(10));
            double radius = Math.Exp(Noise.Gaussian(0.4));
            double start = Noise.Gaussian(Math.Tau);
            for (int i = 0; i < points; i++)
            {
                (double sin, double cos) = Math.SinCos(start + arc * i / points);
                X[set * points + i] = center.X + radius * (cos + Noise.Gaussian(noise));
                Y[set * points + i] = center.Y + radius * (flattening * sin + Noise.Gaussian(noise));
            }
        }
    }

    public int Length { get; }

    public int Sets { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public int[] Starts { get; }

    public Points All => Points.Separate<double>(X, Y);

    /// <summary>As many sets as stay in the second-level cache.</summary>
    public static Arcs InCache(int points, double arc = Math.PI, double flattening = 1) =>
        new(points, Math.Clamp(10_000 / points, 1, 64), arc, flattening);

    public int NextStart()
    {
        current = current + 1 == Sets ? 0 : current + 1;
        return current * Length;
    }

    public Points Next()
    {
        int start = NextStart();
        return Points.Separate<double>(X.AsSpan(start, Length), Y.AsSpan(start, Length));
    }
}
