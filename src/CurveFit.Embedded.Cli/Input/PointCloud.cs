namespace CurveFit.Embedded.Cli;

/// <summary>Some rows of a table. Z and the weights are absent unless they were read.</summary>
internal readonly struct PointCloud(
    ArraySegment<double> x,
    ArraySegment<double> y,
    ArraySegment<double> z,
    ArraySegment<double> weights
)
{
    public ArraySegment<double> X => x;

    public ArraySegment<double> Y => y;

    public ArraySegment<double> Z => z;

    public ArraySegment<double> Weights => weights;

    public int Count => X.Count;

    public Points Flat =>
        Weights.Array is null ? Points.Separate<double>(X, Y) : Points.Separate<double>(X, Y).WithWeights(Weights);

    public Points3 Spatial =>
        Weights.Array is null
            ? Points3.Separate<double>(X, Y, Z)
            : Points3.Separate<double>(X, Y, Z).WithWeights(Weights);

    public Point2 this[int index] => new(X[index], Y[index]);

    /// <summary>The points in the coordinates of their own plane.</summary>
    public PointCloud Projected(out PlaneFit plane)
    {
        (double[] u, double[] v) = (new double[Count], new double[Count]);
        plane = Circle3Fitter.Project(Spatial, u, v);
        return new(u, v, default, Weights);
    }

    /// <summary>Whether the points that are not left out lie at fewer distinct places than this.</summary>
    public bool HasFewerPlaces(int places, Func<int, bool> isLeftOut)
    {
        (ArraySegment<double> x, ArraySegment<double> y, ArraySegment<double> z) = (X, Y, Z);
        return Enumerable
            .Range(0, Count)
            .Where(i => !isLeftOut(i))
            .DistinctBy(i => (x[i], y[i], z.Array is null ? 0 : z[i]))
            .Take(places)
            .Count() < places;
    }
}
