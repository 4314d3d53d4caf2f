using System.Diagnostics;
using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Benchmarks;

/// <summary>
/// Comparisons that need .NET on one side. The two contenders take turns in one process, so that a noisy machine slows
/// both alike. Each returns a radius, and the two must agree.
/// </summary>
internal static partial class Ratios
{
    private const int Turns = 51;

    private static readonly TimeSpan TurnLength = TimeSpan.FromMilliseconds(4);

    public static void Print()
    {
        Console.WriteLine("\n| Times compared, from .NET | Ratio |\n|---|--:|");
        foreach (int count in (int[])[20, 1000])
        {
            Runtimes(count, CircleMethod.Taubin, cMethod: 4);
            Runtimes(count, CircleMethod.Geometric, cMethod: 0);
        }

        foreach (int count in (int[])[20, 1000])
        {
            var arcs = Arcs.InCache(count);
            Show(
                $"MathNet.Numerics over our Kasa fit, {count:N0} points",
                arcs,
                () => MathNetKasa.Radius(arcs.Next()),
                () => CircleFitter.Fit(arcs.Next(), CircleMethod.Kasa).Circle.Radius
            );
        }

        var small = new Arcs(3600, 8, Math.Tau, noise: 0.001);
        foreach (int count in (int[])[36_000, 360_000])
        {
            var large = new Arcs(count, 8, Math.Tau, noise: 0.001);
            Show(
                $"filter and four reference circles, {count:N0} points over 3,600",
                Roundnesses(large),
                Roundnesses(small)
            );
        }
    }

    private static void Runtimes(int count, CircleMethod method, int cMethod)
    {
        var arcs = Arcs.InCache(count);
        double[] circle = new double[10];
        Show(
            $"the JIT over NativeAOT, {method}, {count:N0} points",
            arcs,
            () => CircleFitter.Fit(arcs.Next(), method).Circle.Radius,
            () =>
            {
                int start = arcs.NextStart();
                int status = FitNatively(arcs.X.AsSpan(start), arcs.Y.AsSpan(start), (nuint)count, cMethod, circle);
                return status == 0 ? 0.5 / circle[2] : double.NaN;
            }
        );
    }

    private static Func<double> Roundnesses(Arcs scans)
    {
        double[] x = new double[scans.Length];
        double[] y = new double[scans.Length];
        double[] workspace = new double[Roundness.WorkspaceLength(scans.Length)];
        return () =>
            Roundness.Filter(scans.Next(), 50, x, y, workspace) == FitStatus.Ok
                ? Roundness.Evaluate(Points.Separate<double>(x, y)).MinimumZone.Diameter
                : double.NaN;
    }

    private static void Show(string name, Arcs arcs, Func<double> first, Func<double> second)
    {
        double[] expected = [.. Enumerable.Range(0, arcs.Sets).Select(_ => first())];
        if (!expected.All(radius => Math.Abs(second() / radius - 1) < 1e-9))
        {
            throw new InvalidOperationException($"The answers differ: {name}.");
        }

        Show(name, first, second);
    }

    private static void Show(string name, Func<double> first, Func<double> second)
    {
        // The first half of the turns lets the JIT finish.
        double[] ratios = [.. Enumerable.Range(0, 2 * Turns).Select(_ => Time(first) / Time(second))];
        Console.WriteLine($"| {name} | {ratios.Skip(Turns).Order().ElementAt(Turns / 2):F2} |");
    }

    /// <summary>The time of one call. The clock is read less and less often, so that it costs nothing.</summary>
    private static double Time(Func<double> contender)
    {
        long start = Stopwatch.GetTimestamp();
        long calls = 0;
        double total = 0;
        while (Stopwatch.GetElapsedTime(start) < TurnLength)
        {
            for (long end = 2 * calls + 1; calls < end; calls++)
            {
                total += contender();
            }
        }

        return double.IsFinite(total)
            ? Stopwatch.GetElapsedTime(start).TotalNanoseconds / calls
            : throw new InvalidOperationException("A fit failed.");
    }

    /// <summary>The result is a curvefit_circle, whose third double is A.</summary>
    [LibraryImport("libcurvefit.so", EntryPoint = "curvefit_fit_circle_f64")]
    [SuppressGCTransition]
    private static partial int FitNatively(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        nuint count,
        int method,
        Span<double> circle
    );
}
