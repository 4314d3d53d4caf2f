namespace CurveFit.Embedded.Benchmarks;

/// <summary>A billion exact points through each kind of stream: no drift, no allocation and no collection.</summary>
internal static class Soak
{
    private const int FrameLength = 10_000, Frames = 100_000;
    private const double Radius = 12.5, Tolerance = 1e-10;

    public static bool Run()
    {
        // The golden angle never repeats, so every part of the frame covers the circle.
        double[] angles = [.. Enumerable.Range(0, FrameLength).Select(i => i * Math.PI * (3 - Math.Sqrt(5)))];
        double[] x = [.. angles.Select(angle => 400 + Radius * Math.Cos(angle))];
        double[] y = [.. angles.Select(angle => -250 + Radius * Math.Sin(angle))];
        double[] storage = new double[CircleWindow.StorageLength(1000)];
        Console.WriteLine(
            "\n| A billion points into | Radius error, relative | Bytes | Collections |\n|---|--:|--:|--:|"
        );
        return Show("an accumulator, by frames", () => ByFrames(x, y))
            & Show("an accumulator, one by one", () => OneByOne(default, x, y))
            & Show("an accumulator that forgets", () => OneByOne(new(0.9999), x, y))
            & Show("a window of 1,000", () => Slide(new(storage), x, y));
    }

    private static CircleFit ByFrames(double[] x, double[] y)
    {
        CircleAccumulator sums = default;
        for (int frame = 0; frame < Frames; frame++)
        {
            sums.Add(Points.Separate<double>(x, y));
        }

        return sums.Fit();
    }

    private static CircleFit Slide(CircleWindow window, double[] x, double[] y)
    {
        for (int frame = 0; frame < Frames; frame++)
        {
            window.Add(Points.Separate<double>(x, y));
        }

        return window.Fit(CircleMethod.Taubin);
    }

    private static CircleFit OneByOne(CircleAccumulator sums, double[] x, double[] y)
    {
        for (int frame = 0; frame < Frames; frame++)
        {
            for (int i = 0; i < x.Length; i++)
            {
                sums.Add(x[i], y[i]);
            }
        }

        return sums.Fit();
    }

    private static bool Show(string name, Func<CircleFit> stream)
    {
        long bytes = GC.GetAllocatedBytesForCurrentThread();
        int collections = GC.CollectionCount(0);
        double error = Math.Abs(stream().Circle.Radius / Radius - 1);
        bytes = GC.GetAllocatedBytesForCurrentThread() - bytes;
        collections = GC.CollectionCount(0) - collections;
        Console.WriteLine($"| {name} | {error:0.0e0} | {bytes} | {collections} |");
        return error <= Tolerance && bytes == 0 && collections == 0;
    }
}
