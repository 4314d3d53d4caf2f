namespace CurveFit.Embedded;

/// <summary>The detector and the particle of a helix fit, in mm, GeV and tesla.</summary>
public readonly ref struct HelixOptions
{
    /// <summary>
    /// The uniform field along z. If it is zero, tracks are straight, and need a <see cref="Momentum"/>.
    /// </summary>
    public double Field { get; init; }

    /// <summary>The particle's mass: a charged pion's unless given.</summary>
    public double? Mass { get; init; }

    /// <summary>The size of the particle's charge, in a proton's: 1 unless given. The fit finds its sign.</summary>
    public double? Charge { get; init; }

    /// <summary>
    /// If given, the fit drops the hit whose <see cref="HitPull.ChiSquare"/> is largest, as long as that exceeds this,
    /// and fits again. A good hit exceeds x with the chance e^(−x/2): one in 3,000 at 16.
    /// </summary>
    public double? MaxHitChiSquare { get; init; }

    /// <summary>The most hits that one track may drop: 2 unless given.</summary>
    public int MaxDropped { get; init; }

    /// <summary>A track scatters at least as much as one of this transverse momentum: 1000 unless given.</summary>
    public double? MaxPt { get; init; }

    /// <summary>The momentum that sets the scattering. Unless given, it comes from each track's curvature.</summary>
    public double? Momentum { get; init; }

    /// <summary>The parameters hold at the closest approach to this point in xy, and z0 is measured from it.</summary>
    public Point3 Reference { get; init; }

    /// <summary>For hits without covariances: their standard deviation around a barrel on the z axis.</summary>
    public double? SigmaRPhi { get; init; }

    /// <summary>For hits without covariances: their standard deviation along z.</summary>
    public double? SigmaZ { get; init; }

    /// <summary>For hits without thicknesses: that of every sensor, in radiation lengths.</summary>
    public double Thickness { get; init; }

    /// <summary>Up to <see cref="HelixFitter.MaxPipes"/> passive cylinders, in any order.</summary>
    public ReadOnlySpan<Pipe> Pipes { get; init; }

    /// <summary>Where every track starts, if that is known.</summary>
    public BeamSpot? BeamSpot { get; init; }

    internal string? Fault(bool hasCovariance) =>
        !double.IsFinite(Field) || !IsFinite(Reference) ? "The field and the reference point must be finite."
        : Field == 0 && Momentum is null ? "With no field, the momentum must be given."
        : !(Require.IsPositive(MaxPt) && Require.IsPositive(Momentum)) ? "A momentum must be positive and finite."
        : Charge is not (null or >= 1e-6 and <= 1e3) ? "The size of the charge must be from 1e-6 to 1000."
        : !Require.IsPositive(MaxHitChiSquare) || MaxDropped < 0 ? "The limits on dropping hits must be positive."
        : !IsSize(Mass ?? 0) || !IsSize(Thickness) ? "The mass and the thickness must be finite and not negative."
        : !(Require.IsPositive(SigmaRPhi) && Require.IsPositive(SigmaZ)) ? "A resolution must be positive and finite."
        : !hasCovariance && (SigmaRPhi is null || SigmaZ is null) ? "Hits without covariances need both resolutions."
        : !ArePipesSound() ? "There may be 8 pipes, each with a positive radius and a thickness that is not negative."
        : BeamSpot is { } spot && !IsSound(spot) ? "The beam spot must be finite, with positive widths."
        : null;

    private static bool IsSize(double value) => value is >= 0 and <= double.MaxValue;

    private static bool IsFinite(Point3 point) => double.IsFinite(point.X + point.Y + point.Z);

    private static bool IsSound(BeamSpot spot) =>
        IsFinite(spot.Center) && IsFinite(spot.Sigma) && spot.Sigma is { X: > 0, Y: > 0, Z: > 0 };

    private bool ArePipesSound()
    {
        bool areSound = Pipes.Length <= HelixFitter.MaxPipes;
        foreach (Pipe pipe in Pipes)
        {
            areSound &= Require.IsPositive(pipe.Radius) && IsSize(pipe.Thickness);
        }

        return areSound;
    }
}
