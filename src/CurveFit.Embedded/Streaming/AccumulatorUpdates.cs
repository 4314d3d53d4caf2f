namespace CurveFit.Embedded;

/// <summary>
/// The methods that change an accumulator. They are extensions that take it by <see langword="ref"/>, so that a call on
/// a hidden copy is a compile error and not a lost update.
/// </summary>
public static class AccumulatorUpdates
{
    /// <summary>Adds a point. A weight of zero leaves it out.</summary>
    /// <returns>False if the sample was rejected, which counts it and changes nothing else.</returns>
    [MethodImpl(Kernel)]
    public static bool Add(this ref CircleAccumulator accumulator, double x, double y, double weight = 1) =>
        accumulator.Stream.Add(new(x, y), weight);

    /// <summary>Adds a frame of points, vectorised and in place, with the same effect as adding each in turn.</summary>
    /// <returns>The number of samples rejected.</returns>
    public static int Add(this ref CircleAccumulator accumulator, scoped in Points points) =>
        accumulator.Stream.Add(points);

    /// <summary>
    /// Adds all that another accumulator holds. Under forgetting, the two are taken to run side by side.
    /// </summary>
    /// <exception cref="ArgumentException">Their forgetting factors differ.</exception>
    public static void Merge(this ref CircleAccumulator accumulator, in CircleAccumulator other) =>
        accumulator.Stream.Merge(other.Stream);

    /// <summary>Empties the accumulator, and keeps its forgetting factor.</summary>
    public static void Clear(this ref CircleAccumulator accumulator) => accumulator = new(accumulator.ForgettingFactor);

    /// <inheritdoc cref="Add(ref CircleAccumulator, double, double, double)"/>
    [MethodImpl(Kernel)]
    public static bool Add(this ref EllipseAccumulator accumulator, double x, double y, double weight = 1) =>
        accumulator.Stream.Add(new(x, y), weight);

    /// <inheritdoc cref="Add(ref CircleAccumulator, in Points)"/>
    public static int Add(this ref EllipseAccumulator accumulator, scoped in Points points) =>
        accumulator.Stream.Add(points);

    /// <inheritdoc cref="Merge(ref CircleAccumulator, in CircleAccumulator)"/>
    public static void Merge(this ref EllipseAccumulator accumulator, in EllipseAccumulator other) =>
        accumulator.Stream.Merge(other.Stream);

    /// <inheritdoc cref="Clear(ref CircleAccumulator)"/>
    public static void Clear(this ref EllipseAccumulator accumulator) =>
        accumulator = new(accumulator.ForgettingFactor);

    /// <inheritdoc cref="Add(ref CircleAccumulator, double, double, double)"/>
    public static bool Add(this ref SurfaceAccumulator accumulator, double x, double y, double z, double weight = 1) =>
        accumulator.Stream.Add(new(x, y, z), weight);

    /// <inheritdoc cref="Add(ref CircleAccumulator, in Points)"/>
    public static int Add(this ref SurfaceAccumulator accumulator, scoped in Points3 points) =>
        accumulator.Stream.Add(points);

    /// <inheritdoc cref="Merge(ref CircleAccumulator, in CircleAccumulator)"/>
    public static void Merge(this ref SurfaceAccumulator accumulator, in SurfaceAccumulator other) =>
        accumulator.Stream.Merge(other.Stream);

    /// <inheritdoc cref="Clear(ref CircleAccumulator)"/>
    public static void Clear(this ref SurfaceAccumulator accumulator) =>
        accumulator = new(accumulator.ForgettingFactor);
}
