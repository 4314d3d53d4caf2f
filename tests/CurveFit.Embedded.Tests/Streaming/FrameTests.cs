namespace CurveFit.Embedded.Tests;

public class FrameTests
{
    /// <summary>The frames drift, and hold bad samples, so that every way of adding a run is taken.</summary>
    [SeededProperty(150)]
    public void AWindowFedByFramesHoldsItsNewestPoints(Seed seed)
    {
        Random random = seed.Random();
        int capacity = random.Next(20, 300);
        bool isWeighted = random.Next(2) == 0;
        var window = new CircleWindow(new double[CircleWindow.StorageLength(capacity)], capacity);
        List<(Point2 Point, double Weight)> added = [];
        for (int frame = 0; frame < 25; frame++)
        {
            Sample points = Sample.Arc(
                random,
                random.Next(5, 2 * capacity),
                random.Between(2, 6),
                0.01,
                center: new(frame / 8 * 50, 0)
            );
            points = isWeighted && random.Next(3) > 0 ? points.WithRandomWeights(random) : points;
            int bad = random.Next(4) == 0 ? random.Next(points.Count) : -1;
            points.X[Math.Max(bad, 0)] += bad < 0 ? 0 : double.NaN;
            Assert.Equal(bad < 0 ? 0 : 1, window.Add(points.View));
            added.AddRange(points.All.Select((point, i) => (point, points.Weight(i))).Where((_, i) => i != bad));
            Sample held = Sample.Of(added.TakeLast(capacity).Select(each => each.Point));
            held = held with { Weights = [.. added.TakeLast(capacity).Select(each => each.Weight)] };
            Assert.Equal(held.Count, window.Count);
            Check.Near(held.Weights.Sum(), Total(window.Points), 1e-9);
            Check.Near(
                1,
                window.Fit(CircleMethod.Kasa).Usable().Radius
                    / CircleFitter.Fit(held.View, CircleMethod.Kasa).Circle.Radius,
                1e-8
            );
        }
    }

    private static double Total(Points points)
    {
        double total = 0;
        for (int i = 0; i < points.Count; i++)
        {
            total += points.WeightAt(i);
        }

        return total;
    }
}
