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

/// <summary>The weighted sums of one pass over the points of any curve.</summary>
internal struct CurveSums
{
    /// <summary>Σ g·gᵀ and Σ r·g.</summary>
    public SmallMatrix Normal;

    public PerParameter<double> Gradient;

    /// <summary>Σ r² and Σ slope², and the largest |r|.</summary>
    public double Cost, Slopes, Largest;
}

/// <summary>The pass behind the fits and covariances of any implicit curve.</summary>
internal ref struct CurvePass<TResidual>(TResidual residual, Frame frame) : IPointPass
    where TResidual : struct, ICurveResidual
{
    private const int MaxEntries = SmallMatrix.MaxSize * (SmallMatrix.MaxSize + 1) / 2;

    public CurveSums Sums;

    /// <summary>The noise of each point, or of all. If empty, σ² = 1/w in the frame's weights.</summary>
    public ReadOnlySpan<double> Sigmas;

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
        Sums = new() { Normal = new(theta.Length) };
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
        var lanes = new LaneSums<T>(parameters[..Sums.Normal.Size]);
        while (cursor.Next(out T x, out T y, out T w))
        {
            T sigma =
                Sigmas.Length > 1 ? cursor.Read(Sigmas)
                : Sigmas.IsEmpty ? 1.0
                : Sigmas[0];
            T included = w > 0.0;
            Add(ref lanes, T.Select(included, x, filler.X), T.Select(included, y, filler.Y), w, sigma);
        }

        lanes.Total(ref Sums);
    }

    [MethodImpl(Kernel)]
    private void Add<T>(scoped ref LaneSums<T> sums, T x, T y, T w, T sigma)
        where T : unmanaged, ILanes<T>
    {
        PerParameter<T> storage = default;
        Span<T> gradient = storage[..Sums.Normal.Size];
        T r = residual.Evaluate(x, y, sums.Theta[..gradient.Length], gradient, out T slopeSquared);
        T included = w > 0.0;
        if (weighting != TermWeighting.Fit)
        {
            T precision = Sigmas.IsEmpty ? w : 1.0 / (sigma * sigma);
            w =
                included
                & (weighting == TermWeighting.Noise ? w / precision * w * slopeSquared : precision / slopeSquared);
        }

        for (int i = 0, entry = 0; i < gradient.Length; i++)
        {
            T weighted = w * gradient[i];
            sums.Gradient[i] = T.MulAdd(weighted, r, sums.Gradient[i]);
            for (int j = 0; j <= i; j++, entry++)
            {
                sums.Normal[entry] = T.MulAdd(weighted, gradient[j], sums.Normal[entry]);
            }
        }

        sums.Cost = T.MulAdd(w * r, r, sums.Cost);
        sums.Slopes = T.MulAdd(w, slopeSquared, sums.Slopes);
        sums.Largest = T.Max(sums.Largest, T.Abs(r) & included);
    }

    private struct LaneSums<T>
        where T : unmanaged, ILanes<T>
    {
        public PerParameter<T> Theta, Gradient;
        public Triangle<T> Normal;
        public T Cost, Slopes, Largest;

        public LaneSums(ReadOnlySpan<double> theta)
        {
            for (int j = 0; j < theta.Length; j++)
            {
                Theta[j] = theta[j];
            }
        }

        public readonly void Total(ref CurveSums total)
        {
            for (int i = 0, entry = 0; i < total.Normal.Size; i++)
            {
                total.Gradient[i] = Gradient[i].Total();
                for (int j = 0; j <= i; j++)
                {
                    total.Normal[i, j] = Normal[entry++].Total();
                }
            }

            total.Normal.Mirror();
            (total.Cost, total.Slopes, total.Largest) = (Cost.Total(), Slopes.Total(), Largest.Largest());
        }
    }

    [InlineArray(MaxEntries)]
    private struct Triangle<T>
    {
        private T first;
    }
}
