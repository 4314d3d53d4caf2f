namespace Samples;

/// <summary>Seeded Gaussian noise for the simulated sensors.</summary>
internal static class Noise
{
    private static readonly Random Random = new(1);

    public static double Gaussian(double sigma) =>
        sigma * Math.Sqrt(-2 * Math.Log(1 - Random.NextDouble())) * Math.Cos(Math.Tau * Random.NextDouble());
}
