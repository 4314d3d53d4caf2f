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

    private readonly ref readonly Surface surface = ref surface;
    private readonly ref NormalEquations total = ref total;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        const int Block = NormalSums<T>.Block;
        Span<NormalTerm<T>> terms = Lanes.Aligned<T, NormalTerm<T>>(stackalloc NormalTerm<T>[Block + 1]);
        Span<int> starts = stackalloc int[Block];
        int parameters = Unsafe.IsNullRef(ref total) ? 0 : total.Matrix.Size;
        var sums = new NormalSums<T>(parameters, stackalloc T[NormalSums<T>.Length(parameters)]);
        for (int filled = Block; filled == Block;)
        {
            for (filled = 0; filled < Block && cursor.Next(out Triple<T> point, out T w); filled++)
            {
                ref NormalTerm<T> term = ref terms[filled];
                (term.G0, term.G1, term.G2) = (point.V0, point.V1, point.V2);
                (term.Weight, starts[filled]) = (w, cursor.Index);
            }

            bool hasSecond = SurfaceStage<T>.Measure(surface, residual, terms[..filled]);
            if (parameters == 0)
            {
                Survey<T>(terms[..filled], starts);
                continue;
            }

            sums.Add(terms[..filled]);
            if (hasSecond)
            {
                SurfaceStage<T>.TurnAcross(surface, terms[..filled]);
                sums.Add(terms[..filled]);
            }
        }

        if (parameters > 0)
        {
            sums.Total(ref total);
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
}
