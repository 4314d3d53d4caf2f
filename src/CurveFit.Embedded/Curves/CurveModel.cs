using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>Any curve and its points, as <see cref="GaussNewton{TModel, TShape}"/> sees them.</summary>
internal readonly ref struct CurveModel<TResidual>(
    TResidual residual,
    Points points,
    Frame frame,
    int parameters,
    bool isScaleFree
) : ILocalModel<PerParameter<double>>
    where TResidual : struct, ICurveResidual
{
    private readonly Points points = points;

    public int Parameters => parameters;

    /// <summary>Improves θ in place. If there is no result at all, it is left as it was.</summary>
    /// <param name="residual">What to minimise.</param>
    /// <param name="points">Valid points.</param>
    /// <param name="frame">The coordinates that the curve is described in.</param>
    /// <param name="length">The size of the coordinates there, which sets their rounding and so the tolerances.</param>
    /// <param name="count">How many points have weight.</param>
    /// <param name="theta">The start, and then the result.</param>
    /// <param name="isScaleFree">Whether to keep ‖θ‖ = 1.</param>
    /// <param name="maxPasses">The cap.</param>
    public static ImplicitFit Minimise(
        TResidual residual,
        scoped in Points points,
        in Frame frame,
        double length,
        long count,
        Span<double> theta,
        bool isScaleFree,
        int maxPasses
    )
    {
        var model = new CurveModel<TResidual>(residual, points, frame, theta.Length, isScaleFree);
        PerParameter<double> trial = model.Normalised(theta);
        Descent descent = GaussNewton<CurveModel<TResidual>, PerParameter<double>>
            .Minimise(model, ref trial, 0, length, maxPasses, out double squares);
        if (!double.IsFinite(descent.Cost))
        {
            return new(FitStatus.Degenerate, count);
        }

        trial[..theta.Length].CopyTo(theta);
        FitStatus status = descent.IsConverged ? FitStatus.Ok : FitStatus.NotConverged;
        return new(status, count, descent.Passes, squares / frame.WeightScale);
    }

    public PerParameter<double> Moved(in PerParameter<double> shape, scoped ReadOnlySpan<double> step)
    {
        PerParameter<double> move = default;
        step.CopyTo(move);
        if (isScaleFree)
        {
            ParameterSpace.Basis(shape[..parameters]).Transposed().Apply(step, move);
        }

        TensorPrimitives.Add(shape, move, (Span<double>)move);
        return Normalised(move[..parameters]);
    }

    public void Sum(in PerParameter<double> shape, ref NormalEquations sums)
    {
        var pass = new CurvePass<TResidual>(residual, frame);
        pass.Sum(points, shape[..parameters]);
        sums = pass.Sums;
        if (isScaleFree)
        {
            ParameterSpace.Restrict(ref sums, shape[..parameters]);
        }
    }

    private PerParameter<double> Normalised(scoped ReadOnlySpan<double> theta)
    {
        PerParameter<double> shape = default;
        theta.CopyTo(shape);
        if (isScaleFree)
        {
            ParameterSpace.Normalise(shape[..parameters]);
        }

        return shape;
    }
}
