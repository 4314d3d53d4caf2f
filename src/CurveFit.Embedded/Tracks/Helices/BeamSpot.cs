namespace CurveFit.Embedded;

/// <summary>The region that a track is known to come from. It counts as one more hit, before any material.</summary>
/// <param name="Center">Its middle, in mm.</param>
/// <param name="Sigma">Its standard deviations along x, y and z, all positive.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct BeamSpot(Point3 Center, Point3 Sigma);
