namespace CurveFit.Embedded;

/// <summary>Which parameters of a circle a fit was free to choose.</summary>
public enum CircleModel
{
    /// <summary>Centre and radius: three parameters.</summary>
    Free = 0,

    /// <summary>The centre alone: two parameters.</summary>
    KnownRadius = 1,

    /// <summary>A straight line: two parameters.</summary>
    Line = 2,
}
