namespace CurveFit.Embedded;

/// <summary>The shapes that are fitted to points in space.</summary>
public enum SurfaceKind
{
    /// <summary>No shape: that of a <see langword="default"/> result.</summary>
    None = 0,

    /// <summary>A sphere, which may be as flat as a plane.</summary>
    Sphere = 1,

    /// <summary>A plane.</summary>
    Plane = 2,

    /// <summary>A line in space.</summary>
    Line = 3,

    /// <summary>A circular cylinder, which may be nearly flat.</summary>
    Cylinder = 4,

    /// <summary>An ellipsoid.</summary>
    Ellipsoid = 5,

    // Programs for 1.1.0 rely on 6 being refused.

    /// <summary>A circular cone, which may be a cylinder or nearly flat.</summary>
    Cone = 7,

    /// <summary>An ellipsoid whose axes are those of the coordinates.</summary>
    AlignedEllipsoid = 8,
}
