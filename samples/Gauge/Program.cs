// A gauge that follows a drifting shaft. Each frame from the ADC holds records of four 16-bit channels: a time stamp,
// x, y and a temperature. The fit reads x and y where they lie.
using CurveFit.Embedded;
using Samples;

const int Channels = 4, RecordsPerFrame = 64, Frames = 2000;
const double TrueRadius = 12_000;

short[] frame = new short[Channels * RecordsPerFrame];
var gauge = new CircleAccumulator(forgettingFactor: 0.995);
double worstMiss = 0;
for (int number = 1; number <= Frames; number++)
{
    var trueCenter = new Point2(0.2 * number, 150 * Math.Sin(number / 700.0));
    Acquire(frame, trueCenter);

    gauge.Add(Points.Strided<short>(frame, Channels, xOffset: 1, yOffset: 2));
    CircleFit fit = gauge.Fit(CircleMethod.Hyper);

    worstMiss = Math.Max(worstMiss, fit.Circle.Center.DistanceTo(trueCenter));
    if (fit.IsUsable && number % 400 == 0)
    {
        (Point2 center, CircleUncertainty errors) = (fit.Circle.Center, gauge.Uncertainty(fit));
        Console.WriteLine(
            $"frame {number,4}: centre ({center.X,6:F1}, {center.Y,6:F1}), radius {fit.Circle.Radius:F2} ± "
                + $"{errors.RadiusError:F2} counts"
        );
    }
}

Console.WriteLine(
    $"With a memory of {gauge.EffectiveCount:F0} points, the centre was never more than {worstMiss:F2} counts off."
);
return worstMiss < 3 ? 0 : 1;

static void Acquire(Span<short> frame, Point2 center)
{
    for (int i = 0; i < RecordsPerFrame; i++)
    {
        (double sin, double cos) = Math.SinCos(Math.Tau * i / RecordsPerFrame);
        frame[Channels * i + 1] = (short)Math.Round(center.X + TrueRadius * cos + Noise.Gaussian(3));
        frame[Channels * i + 2] = (short)Math.Round(center.Y + TrueRadius * sin + Noise.Gaussian(3));
    }
}
