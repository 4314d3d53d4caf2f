using System.Numerics;

namespace CurveFit.Embedded.Tests;

/// <summary>Between rows of hits and the library's columns.</summary>
internal static class Helices
{
    public static TrackHits<T> View<T>(IEnumerable<double[]> hits, bool[]? isPresent = null)
        where T : unmanaged, INumber<T>
    {
        T[] Column(int index) => [.. hits.Select(hit => T.CreateTruncating(hit[index]))];
        return new()
        {
            X = Column(0),
            Y = Column(1),
            Z = Column(2),
            Cxx = Column(3),
            Cxy = Column(4),
            Cxz = Column(5),
            Cyy = Column(6),
            Cyz = Column(7),
            Czz = Column(8),
            Nx = Column(9),
            Ny = Column(10),
            Nz = Column(11),
            Thickness = Column(12),
            IsPresent = isPresent,
        };
    }

    public static HelixFit Fit(double[][] hits, HelixOptions options, HitPull[]? pulls = null) =>
        HelixFitter.Fit(View<double>(hits), options, pulls);

    public static double[] Parameters(this HelixFit fit) =>
        [fit.Curvature, fit.Direction, fit.ImpactParameter, fit.CotTheta, fit.Z0];
}
