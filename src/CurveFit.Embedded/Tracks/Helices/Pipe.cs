namespace CurveFit.Embedded;

/// <summary>A thin cylinder about the z axis that scatters and does not measure, such as the beam pipe.</summary>
/// <param name="Radius">In mm.</param>
/// <param name="Thickness">In radiation lengths.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Pipe(double Radius, double Thickness);
