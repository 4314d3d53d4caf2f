// A tracker of eight cylindrical layers in a field along +z. It turns a batch of hits into momenta, and checks the
// error bars by their pulls, (fitted − true) / error, which should have mean 0 and variance 1. Lengths are in metres.
using CurveFit.Embedded;
using Samples;

const int Tracks = 50_000, Layers = 8;
const double Resolution = 20e-6, Tesla = 2;

// A positive charge turns clockwise in this field, with curvature = 0.2998 · B · q / pT for pT in GeV/c.
const double CurvaturePerInverseMomentum = 0.299792458 * Tesla;

double[,] x = new double[Layers, Tracks];
double[,] y = new double[Layers, Tracks];
double[] trueInverseMomenta = new double[Tracks];
for (int track = 0; track < Tracks; track++)
{
    trueInverseMomenta[track] = Math.Clamp(Noise.Gaussian(0.5), -2, 2);
    for (int layer = 0; layer < Layers; layer++)
    {
        double radius = 0.1 * (layer + 1);
        double angle = track - Math.Asin(radius * CurvaturePerInverseMomentum * trueInverseMomenta[track] / 2);
        x[layer, track] = radius * Math.Cos(angle) + Noise.Gaussian(Resolution);
        y[layer, track] = radius * Math.Sin(angle) + Noise.Gaussian(Resolution);
    }
}

var hits = PointSets.HitByHit<double>(x, y);
var fits = new CircleFit[Tracks];
var errors = new CircleUncertainty[Tracks];
CircleFitter.Fit(hits, fits, CircleMethod.Taubin);
CircleFitter.Uncertainty(hits, fits, errors, Resolution);

double[] pulls = new double[Tracks];
for (int i = 0; i < Tracks; i++)
{
    var track = TrackParameters.From(hits[i], fits[i]);
    double inverseMomentum = track.Curvature / CurvaturePerInverseMomentum;
    double error = track.Covariance(errors[i]).StandardError(0) / CurvaturePerInverseMomentum;
    pulls[i] = (inverseMomentum - trueInverseMomenta[i]) / error;
    if (i < 4)
    {
        Console.WriteLine(
            $"track {i}: charge {Math.Sign(inverseMomentum),2}, pT {1 / Math.Abs(inverseMomentum):F4} ± "
                + $"{error / (inverseMomentum * inverseMomentum):F4} GeV/c"
                + $" (true {1 / Math.Abs(trueInverseMomenta[i]):F4})"
        );
    }
}

(double mean, double variance) = (pulls.Average(), pulls.Average(pull => pull * pull));
Console.WriteLine($"Pulls of q/pT over {Tracks} tracks: mean {mean:F3}, variance {variance:F3}");
return Math.Abs(mean) < 0.02 && Math.Abs(variance - 1) < 0.02 ? 0 : 1;
