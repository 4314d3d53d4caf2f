namespace CurveFit.Embedded;

/// <summary>
/// The Gaussian filter of a closed profile, as a weighted mean about each point. A Gaussian is the convolution of two
/// that are √2 narrower, so the points are spread onto an even grid with one and read back with the other. The cost is
/// then the same for every cut-off, and the error is about 1e-8 of the deviations.
/// </summary>
internal readonly ref struct GaussianFilter : ILaneWork
{
    /// <summary>The least that ISO 12181-2 asks for at the cut-off.</summary>
    public const int PointsPerWave = 7;

    /// <summary>Two grids, each of under two cells a point at the highest cut-off allowed.</summary>
    public const int WorkspacePerPoint = 4;

    /// <summary>With two cells to a standard deviation, the narrower Gaussian is under 1e-12 beyond these.</summary>
    private const int Taps = 24,
        FirstTap = 1 - Taps / 2;

    /// <summary>
    /// Each tap is a series in a point's distance from the middle of its cell. These terms leave under 1e-10.
    /// </summary>
    private const int Terms = 13;

    /// <summary>A grid this small lies on the stack, since a few points lend too little room for its margin.</summary>
    private const int SmallGrid = 128;

    private const int Apart = 64;

    private readonly PolarProfile profile;
    private readonly Span<double> sums,
        shares,
        series;
    private readonly int cells;

    private GaussianFilter(PolarProfile profile, int cells, Span<double> grids, Span<double> series)
    {
        this.profile = profile;
        this.cells = cells;
        this.series = series;
        sums = Workspace.Take(ref grids, cells + Taps);
        shares = Workspace.Take(ref grids, cells + Taps);
    }

    public static void Apply(scoped in PolarProfile profile, double cutoff, Span<double> workspace)
    {
        // exp(−k²σ²/2) is one half at k = cutoff.
        double sigma = Math.Sqrt(2 * Math.Log(2)) / cutoff;
        int cells = (int)Math.Ceiling(2 * Math.Tau / sigma);
        Span<double> series = MemoryMarshal.Cast<Lanes512, double>(
            Lanes.Aligned<Lanes512, Lanes512>(stackalloc Lanes512[Terms * Taps / 8 + 1])
        );
        Span<double> small = stackalloc double[2 * (SmallGrid + Taps)];
        Expand(sigma / Math.Tau * cells, series);
        var filter = new GaussianFilter(profile, cells, cells <= SmallGrid ? small : workspace, series);
        Lanes.Run(ref filter, Taps);
    }

    [MethodImpl(Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        sums.Clear();
        shares.Clear();

        // Neighbours add to the same cells, and would wait for each other's stores. So each sweep takes every 64th
        // point.
        for (int block = 0; block < profile.Angles.Length; block += Apart * Apart)
        {
            int end = (int)Math.Min(profile.Angles.Length, (long)block + Apart * Apart);
            for (int first = block; first < block + Apart; first++)
            {
                for (int i = first; i < end; i += Apart)
                {
                    Spread<T>(profile.Angles[i], profile.Shares[i], profile.Deviations[i]);
                }
            }
        }

        Close(sums);
        Close(shares);
        for (int i = 0; i < profile.Angles.Length; i++)
        {
            int cell = Locate(profile.Angles[i], out double offset);
            T sum = default,
                share = default;
            for (int tap = 0; tap < Taps; tap += T.Count)
            {
                T weight = Weigh<T>(tap, offset);
                sum = T.MulAdd(weight, Lanes.Load<T>(sums, cell + tap), sum);
                share = T.MulAdd(weight, Lanes.Load<T>(shares, cell + tap), share);
            }

            profile.Deviations[i] = sum.Total() / share.Total();
        }
    }

    /// <summary>The series of exp(−(k − f)²/width²) in f, by the recurrence of Hermite's polynomials.</summary>
    private static void Expand(double width, Span<double> series)
    {
        double rate = 2 / (width * width);
        for (int tap = 0; tap < Taps; tap++)
        {
            double k = FirstTap + tap - 0.5,
                before = 0,
                term = Math.Exp(-0.5 * rate * k * k);
            for (int power = 0; power < Terms; power++)
            {
                series[power * Taps + tap] = term;
                (before, term) = (term, rate * (k * term - before) / (power + 1));
            }
        }
    }

    [MethodImpl(Inline)]
    private void Spread<T>(double angle, double ownShare, double deviation)
        where T : unmanaged, ILanes<T>
    {
        int cell = Locate(angle, out double offset);
        for (int tap = 0; tap < Taps; tap += T.Count)
        {
            T share = Weigh<T>(tap, offset) * ownShare;
            T.MulAdd(share, deviation, Lanes.Load<T>(sums, cell + tap)).Store(sums, cell + tap);
            (share + Lanes.Load<T>(shares, cell + tap)).Store(shares, cell + tap);
        }
    }

    /// <summary>The place in the grid of the first tap about an angle.</summary>
    [MethodImpl(Inline)]
    private int Locate(double angle, out double offset)
    {
        double place = (angle + Math.PI) * (cells / Math.Tau);
        int cell = double.ConvertToIntegerNative<int>(place);
        offset = place - cell - 0.5;
        return cell;
    }

    /// <summary>The narrower Gaussian at some taps, from the even and the odd terms side by side.</summary>
    [MethodImpl(Inline)]
    private T Weigh<T>(int tap, T offset)
        where T : unmanaged, ILanes<T>
    {
        ref double term = ref series.Slice(tap, (Terms - 1) * Taps + T.Count)[0];
        T square = offset * offset;
        T even = T.MulAdd(T.MulAdd(Term(ref term, 12), square, Term(ref term, 10)), square, Term(ref term, 8));
        T odd = T.MulAdd(T.MulAdd(Term(ref term, 11), square, Term(ref term, 9)), square, Term(ref term, 7));
        even = T.MulAdd(
            T.MulAdd(T.MulAdd(even, square, Term(ref term, 6)), square, Term(ref term, 4)),
            square,
            Term(ref term, 2)
        );
        odd = T.MulAdd(
            T.MulAdd(T.MulAdd(odd, square, Term(ref term, 5)), square, Term(ref term, 3)),
            square,
            Term(ref term, 1)
        );
        return T.MulAdd(T.MulAdd(even, offset, odd), offset, Term(ref term, 0));

        [MethodImpl(Inline)]
        static T Term(ref double first, int power) => T.Load(ref Unsafe.Add(ref first, power * Taps));
    }

    /// <summary>The grid runs on past a full turn. This gives each cell all that fell on its angle.</summary>
    private void Close(Span<double> grid)
    {
        for (int cell = grid.Length - 1; cell >= cells; cell--)
        {
            grid[cell - cells] += grid[cell];
        }

        for (int cell = cells; cell < grid.Length; cell++)
        {
            grid[cell] = grid[cell - cells];
        }
    }
}
