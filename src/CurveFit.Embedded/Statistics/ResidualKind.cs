namespace CurveFit.Embedded;

/// <summary>Which residual a pass over the points sums.</summary>
internal enum ResidualKind
{
    /// <summary>The true distance.</summary>
    Distance,

    /// <summary>P / ‖∇P‖.</summary>
    Graf,

    /// <summary>The true distance, with each weight times ‖∇P‖² as in an algebraic fit: its normal matrix.</summary>
    Algebraic,

    /// <summary>The same with ‖∇P‖⁴: the noise in that fit's normal equations.</summary>
    AlgebraicNoise,
}
