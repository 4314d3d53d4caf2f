namespace CurveFit.Embedded.Tests;

public class WindowTests
{
    [SeededProperty(60)]
    public void AtEveryStepTheWindowEqualsAFreshFit(Seed seed)
    {
        Random random = seed.Random();
        int capacity = random.Next(3, 70);
        Sample stream = Sample.Arc(random, 4 * capacity, 4.0 * capacity, 0.01);
        stream = stream with
        {
            Weights = [.. stream.X.Select((_, i) => i / capacity == 1 ? random.Between(0.5, 2) : 1)],
        };
        double[] storage = [.. Enumerable.Repeat(double.NaN, CircleWindow.StorageLength(capacity))];
        Assert.Equal(capacity, new CircleWindow(storage).Capacity);
        for (int i = 0; i < stream.Count; i++)
        {
            var window = CircleWindow.Attach(storage);
            window.Add(stream.X[i], stream.Y[i], stream.Weight(i));
            Assert.False(window.Add(double.NaN, 0));
            Assert.Equal((Math.Min(i + 1, capacity), i + 1), (window.Count, window.Rejected));
            AssertFresh(window, stream.Pick(Enumerable.Range(i + 1 - window.Count, window.Count)));
        }
    }

    [Theory]
    [InlineData(16, 1e12)]
    [InlineData(37, 1e12)]
    [InlineData(64, 1e300)]
    public void ASpikeLeavesNoTraceWhereverItFalls(int capacity, double spike)
    {
        Sample ring = Sample.Arc(new(4), capacity, 6, 0.01);
        var window = new CircleWindow(new double[CircleWindow.StorageLength(capacity)]);
        for (int phase = 0; phase < capacity; phase++)
        {
            window.Add(spike, spike);
            window.Fit();
            window.Add(ring.View);
            AssertFresh(window, ring);
        }
    }

    [Fact]
    public void ADriftOfAMillionRadiiLosesNothing()
    {
        const int Capacity = 24, Steps = 1_000_000;
        Sample ring = Sample.Arc(new(5), Capacity, 6, 0.01);
        Sample last = ring.Map(p => new(p.X + Steps, p.Y));
        var window = new CircleWindow(new double[CircleWindow.StorageLength(Capacity)]);
        for (int i = 0; i < Steps; i += 20)
        {
            window.Add(ring.X[i % Capacity] + i, ring.Y[i % Capacity]);
            _ = i % 1000 == 0 ? window.Fit() : default;
        }

        window.Add(last.View);
        AssertFresh(window, last);
    }

    [Fact]
    public void AnIterationStartsFromThePreviousFit()
    {
        var window = new CircleWindow(new double[1000]);
        window.Add(Sample.Arc(new(6), 50, 3, 0.05).View);
        Assert.True(window.Fit().Iterations > 1);
        Assert.Equal(1, window.Fit().Iterations);
        Check.Near(
            1,
            window.Uncertainty(window.Fit(CircleMethod.Taubin)).RadiusError
                / window.Uncertainty(window.Fit()).RadiusError,
            0.1
        );
    }

    [Fact]
    public void ACopyIsTheSameWindow()
    {
        CircleWindow window = new(new double[200]);
        CircleWindow copy = window;
        copy.Add(1, 2);
        Assert.Equal(1, window.Count);
        copy.Clear();
        Assert.Equal(0, window.Count);
    }

    [Fact]
    public void StorageIsChecked()
    {
        Assert.Throws<ArgumentException>(() => new CircleWindow(new double[CircleWindow.StorageLength(3) - 1]).Count);
        Assert.Throws<ArgumentException>(() => CircleWindow.Attach(new double[500]).Count);
        Assert.Throws<ArgumentException>(() => CircleWindow.StorageLength(2));
    }

    private static void AssertFresh(CircleWindow window, Sample held)
    {
        foreach (CircleMethod method in Check.Methods)
        {
            CircleFit fresh = CircleFitter.Fit(held.View, method);
            CircleFit live = window.Fit(method);
            Assert.Equal((fresh.Status, fresh.Count), (live.Status, live.Count));
            if (fresh.IsUsable)
            {
                Check.Same(method, fresh.Circle, held.Spread, live);
            }
        }
    }
}
