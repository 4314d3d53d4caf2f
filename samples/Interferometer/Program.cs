// Heydemann correction. The two channels of an interferometer should trace a circle, but offsets, unequal gains and
// imperfect quadrature make it an ellipse, and give the measured position a periodic error.
using CurveFit.Embedded;
using Samples;

const int Count = 20_000;
const double NanometresPerRadian = 632.8 / 2 / Math.Tau;

double[] phases = [.. Enumerable.Range(0, Count).Select(i => 0.01 * i)];
float[] x = [.. phases.Select(phase => (float)(0.08 + Math.Cos(phase) + Noise.Gaussian(1e-3)))];
float[] y = [.. phases.Select(phase => (float)(-0.05 + Math.Sin(phase - 0.07) / 1.15 + Noise.Gaussian(1e-3)))];
double before = RmsError();

var calibration = new EllipseAccumulator();
calibration.Add(Points.Separate<float>(x, y));
EllipseFit fit = calibration.Fit();
if (!fit.IsUsable)
{
    Console.Error.WriteLine($"No calibration: {fit.Status}");
    return 1;
}

var correction = new HeydemannCorrection(fit.Ellipse);
correction.Correct<float>(x, y);

Console.WriteLine(
    $"offsets ({correction.Offset.X:F4}, {correction.Offset.Y:F4}), gain ratio {correction.GainRatio:F4}, phase error "
        + $"{correction.PhaseError:F4} rad"
);
Console.WriteLine($"rms position error: {before:F3} nm before, {RmsError():F3} nm after");
return RmsError() < before / 50 ? 0 : 1;

double RmsError() =>
    NanometresPerRadian
    * Math.Sqrt(
        phases
            .Select((phase, i) => Math.IEEERemainder(Math.Atan2(y[i], x[i]) - phase, Math.Tau))
            .Average(error => error * error)
    );
