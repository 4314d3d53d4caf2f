namespace CurveFit.Embedded;

/// <summary>The eigenproblem of a symmetric 2×2 matrix, in closed form.</summary>
internal static class Symmetric2
{
    /// <summary>Gives the unit eigenvector of the larger eigenvalue; +x if the two are equal.</summary>
    /// <returns>The larger eigenvalue less the smaller.</returns>
    [MethodImpl(Inline)]
    public static double MajorAxis(double xx, double xy, double yy, out Point2 axis)
    {
        double half = 0.5 * (xx - yy);
        double halfGap = Math.Sqrt(half * half + xy * xy);
        double lead = halfGap + Math.Abs(half);
        double norm = Math.Sqrt(2 * halfGap * lead);
        axis =
            !(norm > 0) ? new(1, 0)
            : half >= 0 ? new(lead / norm, xy / norm)
            : new(xy / norm, lead / norm);
        return 2 * halfGap;
    }
}
