// Calibrates a magnetometer from a stream of 16-bit readings. Iron near the sensor shifts and stretches the sphere that
// the readings should trace. The sample listens until the sensor has been turned enough, and then corrects its
// readings.
using CurveFit.Embedded;
using Samples;

SurfaceAccumulator sums = default;
SurfaceFit fit = default;
short[] frame = new short[3 * 100];
bool isCalibrated = false;
for (double tilt = 0; !isCalibrated && tilt < 2; tilt += 0.2)
{
    Read(frame, tilt);
    sums.Add(Points3.Strided<short>(frame, stride: 3, xOffset: 0, yOffset: 1, zOffset: 2));
    fit = sums.Fit(SurfaceKind.Ellipsoid);
    FitWarnings warnings = sums.Uncertainty(fit).Warnings;
    isCalibrated = fit.IsUsable && warnings == FitWarnings.None;
    Console.WriteLine(
        $"{sums.Count} readings: "
            + $"{(isCalibrated ? "calibrated" : $"keep turning ({(fit.IsUsable ? $"{warnings}" : $"{fit.Status}")})")}"
    );
}

var correction = new EllipsoidCorrection(fit.Surface);
Console.WriteLine(
    $"offset {correction.Offset.X:F1}, {correction.Offset.Y:F1}, {correction.Offset.Z:F1} (true 310, -120, 75)"
);

Read(frame, 1.5);
float[] samples = [.. frame.Select(reading => (float)reading)];
correction.Apply<float>(samples, samples.AsSpan(1), samples.AsSpan(2), stride: 3);
double worst = samples.Chunk(3).Max(field => Math.Abs(Math.Sqrt(field.Sum(part => part * part)) - 1));
Console.WriteLine($"corrected readings have unit length to within {worst:F4}");
return isCalibrated && worst < 0.02 ? 0 : 1;

// The sensor spins about z, and rocks by up to the given angle.
static void Read(short[] frame, double tilt)
{
    for (int i = 0; i < frame.Length; i += 3)
    {
        double latitude = tilt * Math.Sin(0.37 * i);
        (double x, double y, double z) = (
            Math.Cos(latitude) * Math.Cos(i),
            Math.Cos(latitude) * Math.Sin(i),
            Math.Sin(latitude)
        );
        frame[i] = (short)Math.Round(310 + 2100 * x + 90 * y + Noise.Gaussian(4));
        frame[i + 1] = (short)Math.Round(-120 + 90 * x + 1850 * y - 60 * z + Noise.Gaussian(4));
        frame[i + 2] = (short)Math.Round(75 - 60 * y + 2300 * z + Noise.Gaussian(4));
    }
}
