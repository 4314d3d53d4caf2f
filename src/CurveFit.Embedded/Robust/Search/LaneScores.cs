namespace CurveFit.Embedded;

/// <summary>Some samples of a set of points, and all that is needed to score the shape through each.</summary>
internal ref struct Round
{
    /// <summary>Columns of coordinates. The third is the second again in the plane.</summary>
    public ReadOnlySpan<double> X, Y, Z;

    /// <summary>Empty if all are alike.</summary>
    public ReadOnlySpan<double> RootWeights;

    /// <summary>The indices of one sample after another.</summary>
    public ReadOnlySpan<int> Samples;

    /// <summary>Receives the loss of each, which is infinite if it gives no shape within the radii.</summary>
    public Span<double> Losses;

    public double Extent, Scale;

    /// <summary>
    /// If not zero, the loss is a mean over all scales from this one up: the logarithm of each square.
    /// </summary>
    public double FinestScale;

    public (double Least, double Greatest) Radii;
}

/// <summary>Solves a round of samples and takes the <see cref="Score"/> of each, with one shape in each lane.</summary>
internal readonly ref struct LaneScores<TShape>(Round round) : ILaneWork
    where TShape : ILaneShape
{
    private readonly Round round = round;

    public static bool Of(scoped in Round round)
    {
        var scores = new LaneScores<TShape>(round);
        Lanes.Run(ref scores, round.Losses.Length);
        return true;
    }

    [MethodImpl(Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        // All the samples are gathered first, so that their stores have landed when they are read as vectors.
        ReadOnlySpan<int> samples = round.Samples;
        int count = round.Losses.Length, size = Integers.Quotient(samples.Length, count);
        int rows = TShape.Dimensions * size;
        Span<double> corners = stackalloc double[rows * count];
        Span<T> all = stackalloc T[rows];
        for (int row = 0; row < rows; row++)
        {
            (int corner, int axis) = Math.DivRem(row, TShape.Dimensions);
            ReadOnlySpan<double> column = axis == 0 ? round.X : axis == 1 ? round.Y : round.Z;
            Span<double> values = corners.Slice(row * count, count);
            for (int sample = 0; sample < values.Length; sample++)
            {
                values[sample] = column[samples[size * sample + corner]];
            }
        }

        bool isPlain = round.RootWeights.IsEmpty && round.FinestScale == 0;
        for (int done = 0; done < count; done += T.Count)
        {
            int first = Math.Min(done, count - T.Count);
            for (int row = 0; row < rows; row++)
            {
                T value = Lanes.Load<T>(corners, row * count + first);
                all[row] =
                    row < TShape.Dimensions ? value : (value - all[row % TShape.Dimensions]) * (1 / round.Extent);
            }

            (T least, T greatest) = TShape.Solve<T>(all[TShape.Dimensions..], out LaneCoefficients<T> shape);
            T isAllowed =
                (least * round.Extent >= round.Radii.Least) & (greatest * round.Extent <= round.Radii.Greatest);
            T loss =
                !isAllowed.Any() ? default
                : isPlain ? Loss<T, Unweighted>(shape, all[0], all[1], all[TShape.Dimensions - 1])
                : Loss<T, Weighted>(shape, all[0], all[1], all[TShape.Dimensions - 1]);
            T.Select(isAllowed & (loss < double.MaxValue), loss, double.PositiveInfinity).Store(round.Losses, first);
        }
    }

    /// <summary>Without weighting there are no weights and one scale, and the loop has no branch.</summary>
    [MethodImpl(Kernel)]
    private T Loss<T, TWeighting>(in LaneCoefficients<T> given, T originX, T originY, T originZ)
        where T : unmanaged, ILanes<T>
        where TWeighting : IWeighting
    {
        ReadOnlySpan<double> x = round.X, y = round.Y[..x.Length], z = round.Z[..x.Length], roots = round.RootWeights;
        T unit = 1 / round.Extent, cap = round.Scale / round.Extent * (round.Scale / round.Extent), sum = default;
        T shiftX = -originX * unit, shiftY = -originY * unit, shiftZ = -originZ * unit;
        (bool hasManyScales, T finest) = (round.FinestScale > 0, round.FinestScale * round.FinestScale * unit * unit);
        LaneCoefficients<T> shape;
        shape.A = given.A;
        shape.Normal = given.Normal;
        shape.Axis = given.Axis;
        for (int i = 0; i < x.Length; i++)
        {
            T w = TShape.Dimensions > 2 ? T.MulAdd(z[i], unit, shiftZ) : default;
            T square = TShape.Square(shape, T.MulAdd(x[i], unit, shiftX), T.MulAdd(y[i], unit, shiftY), w);
            bool hasWeight = TWeighting.IsWeighted && (uint)i < (uint)roots.Length;
            square = T.Min(hasWeight ? square * (roots[i] * roots[i]) : square, cap);
            sum += TWeighting.IsWeighted && hasManyScales ? Lanes.RoughLog2(square + finest) : square;
        }

        return hasManyScales ? sum : sum / cap;
    }
}
