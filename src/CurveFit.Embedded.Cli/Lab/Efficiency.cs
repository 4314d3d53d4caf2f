namespace CurveFit.Embedded.Cli;

/// <summary>The first two moments of a quantity over the trials.</summary>
internal readonly record struct Tally(long Count, double Sum, double SumOfSquares)
{
    public double Mean => Sum / Count;

    public double StandardError => Math.Sqrt(Math.Max(0, SumOfSquares / Count - Mean * Mean) / (Count - 1));

    public static Tally operator +(Tally a, Tally b) =>
        new(a.Count + b.Count, a.Sum + b.Sum, a.SumOfSquares + b.SumOfSquares);

    public static Tally operator +(Tally tally, double value) => tally + new Tally(1, value, value * value);
}

/// <summary>One method's errors, against the unit circle about (0, 0).</summary>
internal readonly record struct MethodTally(
    Tally CenterSquares,
    Tally CurvatureSquares,
    Tally Curvature,
    Tally Radius,
    Tally CenterX,
    Tally CenterY
)
{
    public static MethodTally operator +(MethodTally a, MethodTally b) =>
        new(
            a.CenterSquares + b.CenterSquares,
            a.CurvatureSquares + b.CurvatureSquares,
            a.Curvature + b.Curvature,
            a.Radius + b.Radius,
            a.CenterX + b.CenterX,
            a.CenterY + b.CenterY
        );

    /// <summary>
    /// Tallies the usable fits. The curvature is negative where a fit bends away from the arc at its middle.
    /// </summary>
    public static MethodTally Of(ReadOnlySpan<CircleFit> fits, Point2 middle)
    {
        MethodTally sum = default;
        foreach (CircleFit fit in fits)
        {
            if (fit.IsUsable)
            {
                (Circle here, Point2 center) = (fit.Circle.WithOrigin(middle), fit.Circle.Center);
                double error = Math.CopySign(here.Curvature, here.B * middle.X + here.C * middle.Y) - 1;
                sum = new(
                    sum.CenterSquares + (center.X * center.X + center.Y * center.Y),
                    sum.CurvatureSquares + error * error,
                    sum.Curvature + error,
                    sum.Radius + (here.Radius - 1),
                    sum.CenterX + center.X,
                    sum.CenterY + center.Y
                );
            }
        }

        return sum;
    }
}

/// <summary>The results of one setting. An efficiency is the KCR bound over the mean squared error.</summary>
internal sealed class Efficiency
{
    private readonly MethodTally[] tallies;
    private readonly double centerBound, curvatureBound;

    public Efficiency(Setting setting)
    {
        (Setting, tallies) = (setting, new MethodTally[setting.Methods.Length]);
        var exact = Points.Interleaved<double>(
            Enumerable
                .Range(0, setting.Points)
                .Select(i => setting.TruePoint(i))
                .SelectMany(point => new[] { point.X, point.Y })
                .ToArray()
        );
        CircleUncertainty bound = CircleFitter.Uncertainty(exact, CircleFitter.Fit(exact), setting.Noise);
        centerBound = bound.CenterAndRadius[0, 0] + bound.CenterAndRadius[1, 1];
        curvatureBound = bound.CurvatureError * bound.CurvatureError;
        if (!double.IsFinite(centerBound))
        {
            throw new UserError(
                $"an arc of {setting.Arc} degrees is straight to within rounding, so it has no centre to estimate."
            );
        }
    }

    public Setting Setting { get; }

    public MethodTally this[string method] => tallies[Array.IndexOf(Setting.Methods, method)];

    public (double Value, double Error) OfCenter(string method) => Ratio(centerBound, this[method].CenterSquares);

    public (double Value, double Error) OfCurvature(string method) =>
        Ratio(curvatureBound, this[method].CurvatureSquares);

    /// <summary>The trials that gave no usable fit. They are left out of every figure.</summary>
    public long Failures(string method) => Setting.Trials - this[method].Radius.Count;

    public void Add(MethodTally[] block)
    {
        for (int i = 0; i < block.Length; i++)
        {
            tallies[i] += block[i];
        }
    }

    private static (double Value, double Error) Ratio(double bound, Tally squares) =>
        (bound / squares.Mean, bound / squares.Mean * squares.StandardError / squares.Mean);
}
