namespace CurveFit.Embedded;

/// <summary>What a fit of an implicit curve minimises.</summary>
public enum CurveMethod
{
    /// <summary>The sum of squared orthogonal distances. The default.</summary>
    Geometric = 0,

    /// <summary>Σ P² / ‖∇P‖². It is as efficient at small noise, and needs no projection onto the curve.</summary>
    Graf = 1,

    /// <summary>
    /// Σ P². It is the most forgiving of a poor start, but is efficient only where ‖∇P‖ is constant on the curve.
    /// </summary>
    Algebraic = 2,
}
