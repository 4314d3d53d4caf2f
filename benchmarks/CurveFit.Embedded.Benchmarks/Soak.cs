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
        return Show("an accumulator, by frames", frames =>
            {
                CircleAccumulator sums = default;
                for (int frame = 0; frame < frames; frame++)
                {
                    sums.Add(Points.Separate<double>(x, y));
                }

                return sums.Fit();
            }) & Show("an accumulator, one by one", frames => OneByOne(default, x, y, frames)) & Show("an accumulator that forgets", frames => OneByOne(new(0.9999), x, y, frames)) & Show("a window of 1,000", frames =>
            {
                var window = new CircleWindow(storage);
                for (int frame = 0; frame < frames; frame++)
                {
                    window.Add(Points.Separate<double>(x, y));
                }

                return window.Fit(CircleMethod.Taubin);
            });
    }

    private static CircleFit OneByOne(CircleAccumulator sums, double[] x, double[] y, int frames)
    {
        for (int frame = 0; frame < frames; frame++)
        {
            for (int i = 0; i < x.Length; i++)
            {
                sums.Add(x[i], y[i]);
            }
        }

        return sums.Fit();
    }

    private static bool Show(string name, Func<int, CircleFit> stream)
    {
        long bytes = GC.GetAllocatedBytesForCurrentThread();
        int collections = GC.CollectionCount(0);
        double error = Math.Abs(stream(Frames).Circle.Radius / Radius - 1);
        bytes = GC.GetAllocatedBytesForCurrentThread() - bytes;
        collections = GC.CollectionCount(0) - collections;
        Console.WriteLine($"| {name} | {error:0.0e0} | {bytes} | {collections} |");
        return error <= Tolerance && bytes == 0 && collections == 0;
    }
}
