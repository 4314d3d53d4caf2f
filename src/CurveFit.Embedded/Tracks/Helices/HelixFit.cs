namespace CurveFit.Embedded;

/// <summary>
/// A fitted helix at its closest approach to the reference point, before any material. The first three parameters are
/// those of <see cref="TrackParameters"/>. If the fit failed, every real number is NaN.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct HelixFit
{
    /// <summary>The number of doubles that the struct starts with. It is laid out as curvefit_helix is.</summary>
    internal const int Reals = 32;

    /// <summary>ρ in 1/mm: positive for a track that turns clockwise.</summary>
    public double Curvature { get; }

    /// <summary>φ: the direction of travel in the xy plane, in radians in [−π, π] from +x.</summary>
    public double Direction { get; }

    /// <summary>d: the closest approach lies at (d sin φ, −d cos φ) from the reference.</summary>
    public double ImpactParameter { get; }

    /// <summary>cot θ: how far the track rises in z for each mm that it travels in the xy plane.</summary>
    public double CotTheta { get; }

    /// <summary>The z of the closest approach, from the reference.</summary>
    public double Z0 { get; }

    /// <summary>The covariance of (ρ, φ, d, cot θ, z0).</summary>
    public Covariance5 Covariance { get; }

    /// <summary>The hits' disagreement with the helix, with scattering allowed for.</summary>
    public double ChiSquare { get; }

    /// <summary>The transverse momentum in GeV. It is infinite for a straight track in a field.</summary>
    public double Pt { get; }

    /// <summary>Twice the number of hits, the beam spot among them, less five, or with no field less four.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>
    /// The charge, rounded away from zero: ±1 by default, or 0 where there is no field or no curvature.
    /// </summary>
    public int Charge { get; }

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; }

    /// <summary>Whether the parameters can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>
    /// <see cref="FitWarnings.ResidualsAboveSigma"/> if chi-square is far too large: a hit is wrong, the field is not
    /// uniform, energy is lost, or the errors or the material are understated.
    /// </summary>
    public FitWarnings Warnings { get; }
}
