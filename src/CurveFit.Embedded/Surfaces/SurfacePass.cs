using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// One pass over the points for any kind of surface. It sums the normal equations or, if there are none to sum, finds
/// the extremes. A few vectors of points go through each stage together, so that every stage
/// is a small kernel and only the first depends on the layout.
/// </summary>
internal ref struct SurfacePass(ref readonly Surface surface, ResidualKind residual, ref NormalEquations total)
    : ISpacePass
{
    public Deviations Extremes = new() { Lowest = double.PositiveInfinity, Highest = double.NegativeInfinity };

    private const int Lead = 16;

    private readonly ref readonly Surface surface = ref surface;
    private readonly ref NormalEquations total = ref total;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        Span<NormalTerm<T>> terms = Lanes.Aligned<T, NormalTerm<T>>(stackalloc NormalTerm<T>[Lead + 1]);
        Span<int> starts = stackalloc int[Lead];
        bool isSumming = !Unsafe.IsNullRef(ref total),
            isWide = isSumming && surface.Kind == SurfaceKind.Ellipsoid;
        Span<WideNormalSums<T>> wide = stackalloc WideNormalSums<T>[isWide ? 1 : 0];
        wide.Clear();
        NormalSums<T>.Clear(out NormalSums<T> sums);
        for (int filled = Lead; filled == Lead;)
        {
            for (filled = 0; filled < Lead && cursor.Next(out Triple<T> point, out T w); filled++)
            {
                // The point waits where its gradient will go.
                ref NormalTerm<T> term = ref terms[filled];
                (term.G0, term.G1, term.G2, term.Weight, starts[filled]) = (
                    point.V0,
                    point.V1,
                    point.V2,
                    w,
                    cursor.Index
                );
            }

            Enter(terms[..filled]);
            if (isWide)
            {
                AddEllipsoid(terms[..filled], ref wide[0]);
                continue;
            }

            scoped var measuring = new Measuring<T>(in surface, terms[..filled]);
            SurfaceDistance.Run(surface.Kind, ref measuring);
            if (isSumming)
            {
                Add(terms[..filled], ref sums);
            }
            else
            {
                Survey<T>(terms[..filled], starts);
            }
        }

        if (isWide)
        {
            wide[0].Total(ref total);
        }
        else if (isSumming)
        {
            Total(sums);
        }
    }

    /// <summary>
    /// Moves the points to the surface's own axes. A lane without one is given a point on the surface.
    /// </summary>
    [MethodImpl(Kernel)]
    private readonly void Enter<T>(scoped Span<NormalTerm<T>> terms)
        where T : unmanaged, ILanes<T>
    {
        (Point3 origin, Axes3 axes, T top) = (
            surface.Origin,
            surface.Axes,
            surface.Kind == SurfaceKind.Ellipsoid ? surface.SemiAxes.Z : 0
        );
        foreach (ref NormalTerm<T> term in terms)
        {
            Triple<T> p = axes.Into(new Triple<T>(term.G0 - origin.X, term.G1 - origin.Y, term.G2 - origin.Z));
            T isPoint = term.Weight > default(T);
            (term.G0, term.G1, term.G2) = (p.V0 & isPoint, p.V1 & isPoint, T.Select(isPoint, p.V2, top));
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Add<T>(scoped Span<NormalTerm<T>> terms, ref NormalSums<T> sums)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; residual == ResidualKind.Graf && i < terms.Length; i++)
        {
            // For a sphere P / ‖∇P‖ = d·(1 + kd/2) / (1 + kd), and the chain rule gives its gradient.
            ref NormalTerm<T> term = ref terms[i];
            T d = term.Residual,
                k = surface.Curvature,
                inverse = 1.0 / T.MulAdd(d, k, 1.0);
            T r = d * T.MulAdd(d * 0.5, k, 1.0) * inverse,
                slope = T.NegMulAdd(r * inverse, k, 1.0);
            (term.Residual, term.G0, term.G1, term.G2) = (r, term.G0 * slope, term.G1 * slope, term.G2 * slope);
            term.G3 = T.MulAdd(term.G3, slope, T.MulAdd(d, 0.5, -r) * d * inverse);
        }

        sums.AddAll(total.Matrix.Size, terms);
        if (surface.Kind == SurfaceKind.Line)
        {
            // A point also holds the line in the direction square to its offset, where its residual is zero.
            foreach (ref NormalTerm<T> term in terms)
            {
                (term.Residual, term.G0, term.G1, term.G2, term.G3) = (default, -term.G1, term.G0, -term.G3, term.G2);
            }

            sums.AddAll(total.Matrix.Size, terms);
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Total<T>(in NormalSums<T> sums)
        where T : unmanaged, ILanes<T> => sums.Total(ref total);

    [MethodImpl(Kernel)]
    private readonly void AddEllipsoid<T>(scoped Span<NormalTerm<T>> terms, ref WideNormalSums<T> sums)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out SurfaceTerm<T> t);
        foreach (ref NormalTerm<T> term in terms)
        {
            EllipsoidDistance.Measure(surface, term.G0, term.G1, term.G2, ref t);
            T factor =
                residual == ResidualKind.Distance ? 1.0
                : residual == ResidualKind.Algebraic ? t.SlopeSquared
                : t.SlopeSquared * t.SlopeSquared;
            sums.Add(term.Weight * factor, MemoryMarshal.CreateReadOnlySpan(ref t.G0, QuadricSums.Terms + 1));
        }
    }

    [MethodImpl(Kernel)]
    private void Survey<T>(scoped ReadOnlySpan<NormalTerm<T>> terms, scoped ReadOnlySpan<int> starts)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < terms.Length; i++)
        {
            T d = terms[i].Residual,
                isPoint = terms[i].Weight > default(T);

            for (
                uint left = T.Bits(isPoint & ((d < Extremes.Lowest) | (d > Extremes.Highest)));
                left != 0;
                left &= left - 1
            )
            {
                int lane = BitOperations.TrailingZeroCount(left),
                    index = starts[i] + lane;
                double value = Lanes.At(terms[i].Residual, lane);
                (Extremes.Lowest, Extremes.LowestIndex) =
                    value < Extremes.Lowest ? (value, index) : (Extremes.Lowest, Extremes.LowestIndex);
                (Extremes.Highest, Extremes.HighestIndex) =
                    value > Extremes.Highest ? (value, index) : (Extremes.Highest, Extremes.HighestIndex);
            }
        }
    }

    /// <summary>The stage that replaces each point by its distance and gradient.</summary>
    private readonly ref struct Measuring<T>(ref readonly Surface surface, Span<NormalTerm<T>> terms) : IDistanceWork
        where T : unmanaged, ILanes<T>
    {
        private readonly ref readonly Surface surface = ref surface;
        private readonly Span<NormalTerm<T>> terms = terms;

        [MethodImpl(Kernel)]
        public void Run<TDistance>()
            where TDistance : ISurfaceDistance
        {
            foreach (ref NormalTerm<T> term in terms)
            {
                Unsafe.SkipInit(out SurfaceTerm<T> t);
                TDistance.Measure(surface, term.G0, term.G1, term.G2, ref t);
                (term.Residual, term.G0, term.G1) = (t.Distance, t.G0, t.G1);
                (term.G2, term.G3, term.G4) = (t.G2, t.G3, t.G4);
            }
        }
    }
}
