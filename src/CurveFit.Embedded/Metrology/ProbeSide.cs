namespace CurveFit.Embedded;

/// <summary>Which side of the surface the probe was on.</summary>
public enum ProbeSide
{
    /// <summary>The points lie on the surface itself.</summary>
    None = 0,

    /// <summary>Inside a bore, whose surface lies one probe radius outside the points.</summary>
    Bore = 1,

    /// <summary>Outside a shaft, whose surface lies one probe radius inside the points.</summary>
    Shaft = 2,
}
