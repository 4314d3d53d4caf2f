// A barrel tracker of six silicon layers in a field along +z. It simulates pions that scatter in each layer, fits their
// helices in one batch, and checks the error bars by the pulls, (fitted − true) / error, whose width should be 1.
using CurveFit.Embedded;
using Samples;

const int Tracks = 20_000,
    Layers = 6;
const double Tesla = 2,
    Thickness = 0.02,
    SigmaRPhi = 0.01,
    SigmaZ = 0.03,
    PionMass = 0.13957;

// The curvature in 1/mm of a positive charge with a transverse momentum of 1 GeV.
const double Bend = 0.299792458e-3 * Tesla;

// Tables with a row for each layer and a column for each track.
double[] x = new double[Layers * Tracks],
    y = new double[Layers * Tracks],
    z = new double[Layers * Tracks];
double[][] truths = [.. Enumerable.Range(0, Tracks).Select(Simulate)];

var fits = new HelixFit[Tracks];
var detector = new HelixOptions
{
    Field = Tesla,
    SigmaRPhi = SigmaRPhi,
    SigmaZ = SigmaZ,
    Thickness = Thickness,
};
HelixFitter.FitHitByHit(
    new TrackHits<double>
    {
        X = x,
        Y = y,
        Z = z,
    },
    detector,
    fits
);

string[] names = ["curvature", "direction", "impact parameter", "cot theta", "z0"];
double[] widths =
[
    .. names.Select((_, i) => Math.Sqrt(fits.Zip(truths, (fit, truth) => Math.Pow(Pull(fit, truth, i), 2)).Average())),
];
foreach ((string name, double width) in names.Zip(widths))
{
    Console.WriteLine($"width of the pulls of {name}: {width:F3}");
}

Console.WriteLine($"chi-square per degree of freedom: {fits.Average(fit => fit.ChiSquare / fit.DegreesOfFreedom):F3}");
return widths.All(width => Math.Abs(width - 1) < 0.05) ? 0 : 1;

static double Pull(HelixFit fit, double[] truth, int parameter)
{
    double[] fitted = [fit.Curvature, fit.Direction, fit.ImpactParameter, fit.CotTheta, fit.Z0];
    return (fitted[parameter] - truth[parameter]) / fit.Covariance.StandardError(parameter);
}

double[] Simulate(int track)
{
    (double charge, double pt, double phi, double cot) = (
        track % 2 * 2 - 1,
        0.5 * Math.Exp(Math.Abs(Noise.Gaussian(1.5))),
        track % 6 - 2.5,
        Noise.Gaussian(0.7)
    );
    double[] truth = [charge * Bend / pt, phi, 0, cot, 0];
    (double px, double py, double pz, double p) = (0, 0, 0, pt * double.Hypot(1, cot));
    for (int layer = 0; layer < Layers; layer++)
    {
        // Fly along the arc, in steps of what is left to the layer's radius.
        double radius = 40 * (layer + 1),
            curvature = charge * Bend * double.Hypot(1, cot) / p;
        for (int step = 0; step < 12; step++)
        {
            double length = radius - double.Hypot(px, py),
                half = curvature * length / 2,
                chord = 2 * Math.Sin(half) / curvature;
            (px, py, pz, phi) = (
                px + chord * Math.Cos(phi - half),
                py + chord * Math.Sin(phi - half),
                pz + cot * length,
                phi - 2 * half
            );
        }

        (double around, int hit) = (Noise.Gaussian(SigmaRPhi) / radius, layer * Tracks + track);
        (x[hit], y[hit], z[hit]) = (px - around * py, py + around * px, pz + Noise.Gaussian(SigmaZ));

        // Highland's formula gives the deflection from the path through the layer.
        double secant = double.Hypot(1, cot),
            beta = p / double.Hypot(p, PionMass);
        double path = Thickness * secant * radius / (px * Math.Cos(phi) + py * Math.Sin(phi));
        double angle = 0.0136 / (beta * p) * Math.Sqrt(path) * (1 + 0.038 * Math.Log(path / (beta * beta)));
        (phi, cot) = (phi + Noise.Gaussian(angle) * secant, cot + Noise.Gaussian(angle) * secant * secant);
    }

    return truth;
}
