using System.Numerics.Tensors;

namespace CurveFit.Embedded;

// The exported form. Users store it, so the order of the fields of the frame and of the sums is fixed:
// docs/streams.md lists it.
internal partial struct MomentStream<TPoints, TPoint, TSums, TPass>
{
    private const int HeaderLength = 8;

    /// <summary>A count is written as two numbers, high and low, so that all 64 bits survive.</summary>
    private const long CountBase = 1L << 32;

    public static int ExportLength => HeaderLength + 2 * MomentsLength;

    /// <summary>The origin, and the two scales.</summary>
    private static int FrameLength => TPoint.Dimensions + 2;

    private static int MomentsLength => FrameLength + TSums.Degrees.Length;

    public static bool TryImport(ReadOnlySpan<double> numbers, out MomentStream<TPoints, TPoint, TSums, TPass> stream)
    {
        stream = default;
        if (
            numbers.Length != ExportLength
            || !TensorPrimitives.IsFiniteAll(numbers)
            || numbers[0] != TSums.ExportVersion
        )
        {
            return false;
        }

        double factor = numbers[1];
        long count = Join(numbers[2], numbers[3]);
        long rejected = Join(numbers[4], numbers[5]);
        var state = new FadingMoments<TPoints, TPoint, TSums, TPass> { Ages = numbers[6], SquaredAges = numbers[7] };
        bool fades = factor < 1 && count > 0;
        bool isValid =
            factor is > 0 and <= 1
            && count >= 0
            && rejected >= 0
            && state.Ages > 0 == fades
            && state.SquaredAges > 0 == fades
            && TryRead(numbers.Slice(HeaderLength, MomentsLength), count > 0, out state.Signal)
            && TryRead(numbers[(HeaderLength + MomentsLength)..], fades, out state.Noise);
        if (isValid)
        {
            stream = new(factor);
            stream.Add(state, count, rejected);
        }

        return isValid;
    }

    public readonly void Export(Span<double> numbers)
    {
        Require.That(numbers.Length >= ExportLength, nameof(numbers), "There must be room for ExportLength numbers.");
        FadingMoments<TPoints, TPoint, TSums, TPass> state = State;
        ReadOnlySpan<double> header =
        [
            TSums.ExportVersion,
            ForgettingFactor,
            Count / CountBase,
            Count % CountBase,
            Rejected / CountBase,
            Rejected % CountBase,
            state.Ages,
            state.SquaredAges,
        ];
        header.CopyTo(numbers);
        Write(state.Signal, numbers[HeaderLength..]);
        Write(state.Noise, numbers[(HeaderLength + MomentsLength)..]);
    }

    private static void Write(Moments<TPoints, TPoint, TSums, TPass> moments, Span<double> numbers)
    {
        Lanes.AsDoubles(ref moments.Frame).CopyTo(numbers);
        Lanes.AsDoubles(ref moments.Sums)[..^1].CopyTo(numbers[FrameLength..]);
    }

    private static bool TryRead(
        ReadOnlySpan<double> numbers,
        bool hasPoints,
        out Moments<TPoints, TPoint, TSums, TPass> moments
    )
    {
        moments = default;
        numbers[..FrameLength].CopyTo(Lanes.AsDoubles(ref moments.Frame));
        numbers[FrameLength..].CopyTo(Lanes.AsDoubles(ref moments.Sums));
        return hasPoints
            ? StreamSample.IsValid(moments.Frame.Origin, 1)
                && double.IsPow2(moments.Frame.Scale)
                && double.IsPow2(moments.Frame.WeightScale)
                && moments.Weight > 0
            : !numbers.ContainsAnyExcept(0);
    }

    private static long Join(double high, double low) =>
        high is >= 0 and < CountBase / 2
        && low is >= 0 and < CountBase
        && double.IsInteger(high)
        && double.IsInteger(low)
            ? (long)high * CountBase + (long)low
            : -1;
}
