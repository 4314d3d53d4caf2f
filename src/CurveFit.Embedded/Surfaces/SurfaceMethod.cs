namespace CurveFit.Embedded;

/// <summary>What a fit in space minimises. The numbers are those of <see cref="CircleMethod"/>.</summary>
public enum SurfaceMethod
{
    /// <summary>The squared distances from the shape. It applies to every kind.</summary>
    Geometric = 0,

    /// <summary>The gradient-weighted algebraic fit, for spheres. It iterates.</summary>
    Graf = 1,

    /// <summary>Pratt's algebraic fit, for spheres.</summary>
    Pratt = 3,

    /// <summary>Taubin's algebraic fit, for spheres and ellipsoids.</summary>
    Taubin = 4,

    /// <summary>The algebraic fit without the leading bias, for spheres.</summary>
    Hyper = 5,
}
