using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Selection and sorting in place. The framework's sort allocates a helper on its first call, so it is not used.
/// </summary>
internal static class Ordering
{
    /// <summary>
    /// The value that would stand at this index if the values were sorted. It reorders them. None may be NaN.
    /// </summary>
    public static double Select(Span<double> values, int index)
    {
        // Hoare's selection with seeded pivots. Every round shortens the range.
        var random = new SplitMix64((ulong)values.Length);
        int low = 0;
        int high = values.Length - 1;
        while (low < high)
        {
            double pivot = values[low + random.Below(high - low + 1)];
            int left = low,
                right = high;
            while (left <= right)
            {
                while (values[left] < pivot)
                {
                    left++;
                }

                while (values[right] > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    (values[left], values[right]) = (values[right], values[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            (low, high) =
                index <= right ? (low, right)
                : index >= left ? (left, high)
                : (index, index);
        }

        return values[index];
    }

    /// <summary>
    /// The median of the first few of sixteen values, by counting, which has no branch to mispredict. It overwrites the
    /// rest.
    /// </summary>
    [MethodImpl(Kernel)]
    public static double MedianOfFew(Span<double> sixteen, int count)
    {
        if (!Vector.IsHardwareAccelerated && count > 0)
        {
            return Select(sixteen[..count], count / 2);
        }

        sixteen[count..16].Fill(double.PositiveInfinity);
        double median = double.NegativeInfinity;
        for (int i = 0; i < 16; i += Vector<double>.Count)
        {
            Vector<double> candidates = new(sixteen[i..]);
            Vector<long> below = default;
            foreach (double value in sixteen[..count])
            {
                below -= Vector.LessThan(new(value), candidates);
            }

            candidates = Vector.ConditionalSelect(
                Vector.LessThanOrEqual(below, new(count / 2)),
                candidates,
                new(median)
            );
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                median = double.MaxNative(median, candidates[lane]);
            }
        }

        return median;
    }

    /// <summary>The largest value once the few largest are left out, but not so many that none is positive.</summary>
    public static double LargestBut(ReadOnlySpan<double> values, int leftOut)
    {
        Span<double> top = stackalloc double[leftOut + 1];
        top.Clear();
        foreach (double value in values)
        {
            if (value > top[^1])
            {
                int place = leftOut;
                for (; place > 0 && top[place - 1] < value; place--)
                {
                    top[place] = top[place - 1];
                }

                top[place] = value;
            }
        }

        return top[Math.Max(0, top.LastIndexOfAnyExcept(0))];
    }

    /// <summary>
    /// Sorts pairs by their X. It takes linear time if they are nearly in order already, from any start and either way
    /// round, as the angles of a scan are.
    /// </summary>
    public static void SortCyclicByX(Span<Point2> pairs)
    {
        int rises = 0,
            least = 0;
        for (int i = 1; i < pairs.Length; i++)
        {
            rises += pairs[i].X > pairs[i - 1].X ? 1 : 0;
            least = pairs[i].X < pairs[least].X ? i : least;
        }

        // Reversing both parts turns a falling cycle into a rising run, and reversing the whole does so for a rising
        // one.
        bool isRising = 2 * rises >= pairs.Length;
        int cut = Math.Min(pairs.Length, isRising ? least : least + 1);
        pairs[..cut].Reverse();
        pairs[cut..].Reverse();
        pairs[..(isRising ? pairs.Length : 0)].Reverse();
        if (!TryInsertionSort(pairs, 8L * pairs.Length))
        {
            HeapSort(pairs);
        }
    }

    private static bool TryInsertionSort(Span<Point2> pairs, long moves)
    {
        for (int i = 1; i < pairs.Length && moves >= 0; i++)
        {
            Point2 pair = pairs[i];
            int place = i;
            for (; place > 0 && pairs[place - 1].X > pair.X; place--, moves--)
            {
                pairs[place] = pairs[place - 1];
            }

            pairs[place] = pair;
        }

        return moves >= 0;
    }

    private static void HeapSort(Span<Point2> pairs)
    {
        for (int root = pairs.Length / 2 - 1; root >= 0; root--)
        {
            Sink(pairs, root, pairs[root]);
        }

        for (int end = pairs.Length - 1; end > 0; end--)
        {
            Point2 last = pairs[end];
            pairs[end] = pairs[0];
            Sink(pairs[..end], 0, last);
        }
    }

    private static void Sink(Span<Point2> heap, int place, Point2 pair)
    {
        while (place < heap.Length / 2)
        {
            int child = 2 * place + 1;
            child += child + 1 < heap.Length && heap[child + 1].X > heap[child].X ? 1 : 0;
            if (heap[child].X <= pair.X)
            {
                break;
            }

            heap[place] = heap[child];
            place = child;
        }

        heap[place] = pair;
    }
}
