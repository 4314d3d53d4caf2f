using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace CurveFit.Embedded.Tests;

/// <summary>An FsCheck property that draws the same cases on every run.</summary>
public sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute(int cases = 200)
    {
        Replay = "20030301,7";
        MaxTest = cases;
        Arbitrary = [typeof(Seed)];
        QuietOnSuccess = true;
    }

    public int Cases => MaxTest;
}

/// <summary>One case of a property. A failure prints it, and it reproduces the case.</summary>
public readonly record struct Seed(int Value)
{
    public static Arbitrary<Seed> Any() =>
        Gen.Choose(0, int.MaxValue - 1).Select(value => new Seed(value)).ToArbitrary();

    public Random Random() => new(Value);
}

internal static class Seeded
{
    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    public static double LogBetween(this Random random, double low, double high) =>
        Math.Exp(random.Between(Math.Log(low), Math.Log(high)));

    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>A double of the kinds that break arithmetic.</summary>
    public static double Hostile(this Random random) =>
        random.Next(12) switch
        {
            0 => random.GetItems([double.NaN, double.PositiveInfinity, double.NegativeInfinity], 1)[0],
            1 => random.GetItems([double.MaxValue, double.MinValue, double.Epsilon, -0.0], 1)[0],
            2 or 3 => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)),
            < 8 => random.Next(-2, 3),
            _ => random.Gaussian(),
        };

    /// <summary>A few points that mix hostile values, repeats and extreme scales.</summary>
    public static Sample HostileSample(this Random random)
    {
        int count = random.Next(0, 14);
        double scale = random.Next(2) == 0 ? 1 : Math.ScaleB(1, random.Next(-1074, 1023));
        double share = random.Next(3) * random.NextDouble() / 2;
        bool onGrid = random.Next(2) == 0;
        double[] Draw() =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ =>
                        random.NextDouble() < share
                            ? random.Hostile()
                            : scale * (onGrid ? random.Next(-1, 2) : random.Gaussian())
                    ),
            ];
        return new(
            Draw(),
            Draw(),
            random.Next(3) == 0 ? [.. Draw().Select(w => random.Next(30) == 0 ? w : Math.Abs(w))] : null
        );
    }
}
