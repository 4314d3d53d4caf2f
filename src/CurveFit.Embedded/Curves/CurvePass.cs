namespace CurveFit.Embedded;

/// <summary>How each point's term g·gᵀ is weighted, g being the gradient of its residual.</summary>
internal enum TermWeighting
{
    /// <summary>By its weight w: the normal equations of the fit.</summary>
    Fit,

    /// <summary>By w²·σ²·slope²: the noise that reaches the normal equations.</summary>
    Noise,

    /// <summary>By 1 / (σ²·slope²): the information that the point carries.</summary>
    Information,
}

/// <summary>The pass behind the fits and covariances of any implicit curve.</summary>
internal ref struct CurvePass<TResidual>(TResidual residual, Frame frame) : IPointPass
    where TResidual : struct, ICurveResidual
{
    public NormalEquations Sums;

    /// <summary>The noise of each point, or of all. If empty, σ² = 1/w in the frame's weights.</summary>
    public ReadOnlySpan<double> Sigmas;

    /// <summary>A curve's own work hides the wait for a division, so a short block will do, and saves stack.</summary>
    private const int Block = 4;

    private PerParameter<double> parameters;
    private TermWeighting weighting;
    private Point2 filler;

    public void Sum(
        scoped in Points points,
        scoped ReadOnlySpan<double> theta,
        TermWeighting weighting = TermWeighting.Fit
    )
    {
        theta.CopyTo(parameters);
        Sums = new(theta.Length);
        residual.Prepare(theta);
        this.weighting = weighting;

        // A lane without a point is given a real one, at no weight: the curve may be undefined at the origin.
        int first = 0;
        while (first < points.Count - 1 && points.WeightAt(first) == 0)
        {
            first++;
        }

        filler = frame.ToLocal(points.At(first));
        PointScan.Run(points, frame, ref this);
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        int count = Sums.Matrix.Size;
        var sums = new NormalSums<T>(count, stackalloc T[NormalSums<T>.Length(count)]);
        Span<NormalTerm<T>> terms = stackalloc NormalTerm<T>[Block];
        Span<T> theta = stackalloc T[count];
        for (int j = 0; j < count; j++)
        {
            theta[j] = parameters[j];
        }

        T slopes = default;
        for (int filled = Block; filled == Block;)
        {
            for (filled = 0; filled < Block && cursor.Next(out T x, out T y, out T w); filled++)
            {
                T sigma = Sigmas.Length > 1 ? cursor.Read(Sigmas) : Sigmas.IsEmpty ? 1.0 : Sigmas[0];
                terms[filled].Weight = w;
                slopes += Measure(x, y, sigma, theta, ref terms[filled]);
            }

            sums.Add(terms[..filled]);
        }

        sums.Total(ref Sums);
        Sums.Weight = slopes.Total();
    }

    /// <returns>The term's weight times its squared slope.</returns>
    [MethodImpl(Kernel)]
    private T Measure<T>(T x, T y, T sigma, scoped ReadOnlySpan<T> theta, scoped ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        T w = term.Weight, included = w > 0.0;
        (x, y) = (T.Select(included, x, filler.X), T.Select(included, y, filler.Y));
        term.Gradient(theta.Length).Clear();
        term.Residual = residual.Evaluate(x, y, theta, term.Gradient(theta.Length), out T slopeSquared);
        if (weighting != TermWeighting.Fit)
        {
            T precision = Sigmas.IsEmpty ? w : 1.0 / (sigma * sigma);
            term.Weight =
                included
                & (weighting == TermWeighting.Noise ? w / precision * w * slopeSquared : precision / slopeSquared);
        }

        return term.Weight * slopeSquared;
    }
}
