// A curve that the library does not know: check its gradients, ask what a probing plan can reach, and then fit it.
using CurveFit.Embedded;
using CustomCurve;
using Samples;

const double Sigma = 0.002;
double[] truth = [0.3, -0.2, 1, 1.25];
CassiniOval oval = default;

double gradientError = CurveFitter.GradientError(oval, new(0.9, 0.4), truth);
Console.WriteLine($"The gradients agree with differences to {gradientError:E0}.");

double[] plan = [.. Enumerable.Range(0, 40).SelectMany(i => PointAt(Math.Tau * i / 40))];
double[] bound = new double[4 * 4];
FitStatus planned = CurveCovariance.KcrBound(oval, Points.Interleaved<double>(plan), truth, [Sigma], bound);

// The algebraic fit forgives a rough start, and the geometric fit then gives the best answer.
var measured = Points.Interleaved<double>(plan.Select(coordinate => coordinate + Noise.Gaussian(Sigma)).ToArray());
double[] theta = [0, 0, 0.8, 1.2];
CurveFitter.Fit(oval, measured, theta, CurveMethod.Algebraic);
ImplicitFit fit = CurveFitter.Fit(oval, measured, theta);

bool isRight = gradientError < 1e-7 && planned == FitStatus.Ok && fit.IsUsable;
foreach ((int j, string name) in "cx cy a b".Split(' ').Index())
{
    double error = Math.Sqrt(bound[4 * j + j]);
    Console.WriteLine($"{name,2} = {theta[j],8:F5} ± {error:F5} (true {truth[j]})");
    isRight &= Math.Abs(theta[j] - truth[j]) < 4 * error;
}

return isRight ? 0 : 1;

double[] PointAt(double angle)
{
    double aa = truth[2] * truth[2];
    double radius = Math.Sqrt(
        aa * Math.Cos(2 * angle) + Math.Sqrt(Math.Pow(truth[3], 4) - Math.Pow(aa * Math.Sin(2 * angle), 2))
    );
    return [truth[0] + radius * Math.Cos(angle), truth[1] + radius * Math.Sin(angle)];
}
