namespace CurveFit.Embedded;

/// <summary>The normal equations of points about a <see cref="LocalEllipse"/>.</summary>
internal readonly ref struct EllipseModel(Points points, Frame frame, ResidualKind residual) : ILocalModel<LocalEllipse>
{
    private readonly Points points = points;

    public int Parameters => 5;

    public LocalEllipse Moved(in LocalEllipse shape, scoped ReadOnlySpan<double> step) => shape.Moved(step);

    public void Sum(in LocalEllipse shape, ref NormalEquations sums)
    {
        scoped var pass = new Pass(shape, residual, ref sums);
        PointScan.Run(points, frame, ref pass);
    }

    private readonly ref struct Pass(LocalEllipse ellipse, ResidualKind residual, ref NormalEquations total)
        : IPointPass
    {
        private readonly ref NormalEquations total = ref total;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            const int Block = NormalSums<T>.Block;
            Span<NormalTerm<T>> terms = Lanes.Aligned<T, NormalTerm<T>>(stackalloc NormalTerm<T>[Block + 1]);
            var sums = new NormalSums<T>(5, stackalloc T[NormalSums<T>.Length(5)]);
            for (int filled = Block; filled == Block;)
            {
                for (filled = 0; filled < Block && cursor.Next(out T x, out T y, out T w); filled++)
                {
                    // The point waits where its gradient will go.
                    (terms[filled].G0, terms[filled].G1, terms[filled].Weight) = (x, y, w);
                }

                if (residual == ResidualKind.Graf)
                {
                    Weigh(terms[..filled]);
                }
                else
                {
                    Project(terms[..filled]);
                }

                sums.Add(terms[..filled]);
            }

            sums.Total(ref total);
        }

        /// <summary>
        /// Moves a point to the ellipse's own axes. A lane without one is given a point on the ellipse.
        /// </summary>
        [MethodImpl(Inline)]
        private void Enter<T>(in NormalTerm<T> term, out T x, out T y)
            where T : unmanaged, ILanes<T>
        {
            (x, y) = (term.G0 - ellipse.Center.X, term.G1 - ellipse.Center.Y);
            ellipse.Axes.Into(ref x, ref y);
            T isPoint = term.Weight > default(T);
            (x, y) = (T.Select(isPoint, x, 0.6 * ellipse.Major), T.Select(isPoint, y, 0.8 * ellipse.Minor));
        }

        /// <summary>
        /// The search near by. It leaves each term holding x, y, cos, sin and where it has converged.
        /// </summary>
        [MethodImpl(Kernel)]
        private void Approach<T>(scoped Span<NormalTerm<T>> terms, EllipseAxes axes)
            where T : unmanaged, ILanes<T>
        {
            foreach (ref NormalTerm<T> term in terms)
            {
                Enter(term, out T x, out T y);
                (term.G0, term.G1, term.G4) = (x, y, default);
                EllipseFoot<T>.Start(x, y, axes, out term.G2, out term.G3);
            }

            for (int step = 0; step < EllipseFoot<T>.NearSteps; step++)
            {
                foreach (ref NormalTerm<T> term in terms)
                {
                    if ((~term.G4).Any())
                    {
                        term.G4 = EllipseFoot<T>.Turn(term.G0, term.G1, axes, ref term.G2, ref term.G3);
                    }
                }
            }
        }

        [MethodImpl(Kernel)]
        private void Project<T>(scoped Span<NormalTerm<T>> terms)
            where T : unmanaged, ILanes<T>
        {
            var axes = new EllipseAxes(ellipse.Major, ellipse.Minor);
            Approach(terms, axes);
            foreach (ref NormalTerm<T> term in terms)
            {
                var foot = new EllipseFoot<T>(term.G0, term.G1, term.G2, term.G3, term.G4, axes);
                (term.Residual, term.G0, term.G1) = (foot.Distance, -foot.NormalX, -foot.NormalY);
                (term.G2, term.G3, term.G4) = (term.G0 * foot.Cos, term.G1 * foot.Sin, term.G1 * foot.Cos);
                if (residual != ResidualKind.Distance)
                {
                    T slopeSquared = T.MulAdd(foot.Cos * foot.Cos, axes.Ratio * axes.Ratio, foot.Sin * foot.Sin);
                    term.Weight *= residual == ResidualKind.Algebraic ? slopeSquared : slopeSquared * slopeSquared;
                }
            }
        }

        /// <summary>
        /// With u = S⁻¹(point − c), P = (‖u‖² − 1)/2 and g = ∇P = S⁻¹u. A step changes u by −S⁻¹(δc + δS·u), and g by
        /// S⁻¹(δu − δS·g). With m = S⁻¹g/‖g‖, r = P/‖g‖ then changes by (u·δu − r·m·(δu − δS·g)) / ‖g‖.
        /// </summary>
        [MethodImpl(Kernel)]
        private void Weigh<T>(scoped Span<NormalTerm<T>> terms)
            where T : unmanaged, ILanes<T>
        {
            double byA = 1 / ellipse.Major,
                byB = 1 / ellipse.Minor,
                skew = ellipse.Major / (ellipse.Major + ellipse.Minor);
            foreach (ref NormalTerm<T> term in terms)
            {
                Enter(term, out T x, out T y);
                T p = x * byA,
                    q = y * byB,
                    gx = p * byA,
                    gy = q * byB;
                T inverse = 1.0 / T.Sqrt(T.MulAdd(gx, gx, gy * gy));
                T r = T.MulAdd(p, p, T.MulAdd(q, q, -1.0)) * 0.5 * inverse;
                T share = r * inverse * inverse,
                    mx = gx * byA * share,
                    my = gy * byB * share;
                T along = T.NegMulAdd(p, inverse, mx) * byA,
                    across = T.NegMulAdd(q, inverse, my) * byB;
                (term.Residual, term.G0, term.G1) = (r, along, across);
                (term.G2, term.G3) = (T.MulAdd(along, p, mx * gx), T.MulAdd(across, q, my * gy));
                term.G4 = (T.MulAdd(along, q, across * p) + T.MulAdd(mx, gy, my * gx)) * skew;
            }
        }
    }
}
