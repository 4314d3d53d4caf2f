namespace CurveFit.Embedded.Native;

/// <summary>
/// The status codes of curvefit.h. Those about data are the library's, less one, so that zero is success.
/// tests/native/compare_abi.py holds every constant of the header to the enum that it stands for.
/// </summary>
internal static class Status
{
    public const int Ok = 0,
        NullPointer = -1,
        Misaligned = -2,
        InvalidArgument = -3,
        TooSmall = -4,
        InvalidState = -5;
    public const int UnsupportedCpu = -6;

    public const int CodeOffset = -1;

    private const int LastCode = (int)FitStatus.Grazing - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Code(this FitStatus status) => (int)status + CodeOffset;

    /// <summary>The status that a result in C carries, as the library's. One about a call counts as no fit.</summary>
    public static FitStatus FromCode(int code) => code is >= 0 and <= LastCode ? (FitStatus)(code + 1) : FitStatus.None;

    /// <summary>The compiler puts a zero byte after each of these.</summary>
    public static ReadOnlySpan<byte> Text(int code) =>
        code switch
        {
            NullPointer => "a required pointer is null"u8,
            Misaligned => "a pointer or stride is not aligned for its type"u8,
            InvalidArgument => "an argument is out of range"u8,
            TooSmall => "a buffer is smaller than its size query asks for"u8,
            InvalidState => "the memory does not hold initialised state of the right kind"u8,
            UnsupportedCpu => "this build of the library needs instructions that the CPU lacks"u8,
            _ => FromCode(code) switch
            {
                FitStatus.Ok => "ok"u8,
                FitStatus.TooFewPoints => "too few distinct points"u8,
                FitStatus.NotFinite => "a coordinate is NaN or infinite"u8,
                FitStatus.InvalidWeights => "a weight is negative or not finite, or all are zero"u8,
                FitStatus.Collinear => "the points lie on a straight line"u8,
                FitStatus.Degenerate => "the points do not determine one curve"u8,
                FitStatus.NotConverged => "the iteration did not converge"u8,
                FitStatus.OutOfRange => "the data or the result is out of range"u8,
                FitStatus.NotAnEllipse => "the best conic is not an ellipse"u8,
                FitStatus.NoConsensus => "too few points agree on an allowed curve"u8,
                FitStatus.NotSurrounded => "the points do not surround a centre"u8,
                FitStatus.Undersampled => "too few points, or too wide a gap, for the undulations asked for"u8,
                FitStatus.OutOfOrder => "the hits are not in the order of travel"u8,
                FitStatus.InvalidCovariance => "a covariance is zero or not positive semidefinite"u8,
                FitStatus.InvalidSensor => "a thickness is negative, or a normal has no length"u8,
                FitStatus.Grazing => "the track runs along a sensor"u8,
                _ => "unknown status"u8,
            },
        };

    /// <summary>Why a stream refused a sample. It is kept out of line, since adding a point must be short.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int OfSample(double x, double y, double weight) =>
        StreamSample.Fault(new Point2(x, y), weight).Code();
}
