namespace CurveFit.Embedded;

/// <summary>Points and the shape that was fitted to them, as its error bars see them.</summary>
internal interface IFittedPoints
{
    static abstract int Dimensions { get; }

    /// <summary>
    /// The normal equations at the fit, with every point moved by a vector in the units of the frame.
    /// </summary>
    NormalEquations Sum(ResidualKind residual, Point3 shift);
}
