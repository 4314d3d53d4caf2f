namespace CurveFit.Embedded;

/// <summary>The unit of an angle.</summary>
public enum AngleUnit
{
    /// <summary>A turn is 2π.</summary>
    Radians = 0,

    /// <summary>A turn is 360.</summary>
    Degrees = 1,
}
