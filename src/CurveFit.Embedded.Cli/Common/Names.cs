namespace CurveFit.Embedded.Cli;

/// <summary>The words for methods and statuses, in options, JSON and messages.</summary>
internal static class Names
{
    public static readonly OrderedDictionary<string, CircleMethod> CircleMethods = new()
    {
        ["kasa"] = CircleMethod.Kasa,
        ["pratt"] = CircleMethod.Pratt,
        ["taubin"] = CircleMethod.Taubin,
        ["hyper"] = CircleMethod.Hyper,
        ["graf"] = CircleMethod.Graf,
        ["geometric"] = CircleMethod.Geometric,
    };

    public static readonly Dictionary<string, EllipseMethod> EllipseMethods = new()
    {
        ["direct"] = EllipseMethod.Direct,
        ["taubin"] = EllipseMethod.Taubin,
        ["hyper"] = EllipseMethod.Hyper,
        ["graf"] = EllipseMethod.Graf,
        ["geometric"] = EllipseMethod.Geometric,
    };

    public static string Title(string method) =>
        method switch
        {
            "graf" => "GRAF",
            "geometric" or "direct" => method,
            _ => char.ToUpperInvariant(method[0]) + method[1..],
        };

    public static string Code(this FitStatus status) => Words(status).Code;

    public static string Reason(this FitStatus status) => Words(status).Reason;

    public static (string Code, string Noun) Words(ConicKind kind) =>
        kind switch
        {
            ConicKind.Ellipse => ("ellipse", "an ellipse"),
            ConicKind.Parabola => ("parabola", "a parabola"),
            ConicKind.Hyperbola => ("hyperbola", "a hyperbola"),
            ConicKind.LinePair => ("linePair", "a pair of lines"),
            ConicKind.Empty => ("empty", "a conic without real points"),
            _ => ("none", "no conic"),
        };

    private static (string Code, string Reason) Words(FitStatus status) =>
        status switch
        {
            FitStatus.Ok => ("ok", "the fit succeeded"),
            FitStatus.TooFewPoints => (
                "tooFewPoints",
                "there are too few distinct points: a circle needs three, a line two and an ellipse five"
            ),
            FitStatus.NotFinite => ("notFinite", "a coordinate is not finite"),
            FitStatus.InvalidWeights => ("invalidWeights", "a weight is negative, or all are zero"),
            FitStatus.Collinear => (
                "collinear",
                "the points lie on a straight line, which this method or shape cannot represent"
            ),
            FitStatus.Degenerate => (
                "degenerate",
                "the points do not determine one curve, as when they form two tight clusters or one lies very far off"
            ),
            FitStatus.NotConverged => ("notConverged", "the iteration did not converge"),
            FitStatus.OutOfRange => ("outOfRange", "the size of the data or of the result is out of range"),
            FitStatus.NotAnEllipse => ("notAnEllipse", "the best conic is no ellipse"),
            FitStatus.NoConsensus => ("noConsensus", "too few points agree on any curve that is allowed"),
            FitStatus.NotSurrounded => ("notSurrounded", "the points do not surround a centre"),
            FitStatus.Undersampled => ("undersampled", "there are too few points, or too wide a gap between them"),
            FitStatus.OutOfOrder => (
                "outOfOrder",
                "the hits are not in the order of travel, outwards from the reference point"
            ),
            FitStatus.InvalidCovariance => (
                "invalidCovariance",
                "a hit's covariance is zero, or not positive semidefinite"
            ),
            FitStatus.InvalidSensor => (
                "invalidSensor",
                "a sensor's thickness is negative, or its normal has no length"
            ),
            FitStatus.Grazing => ("grazing", "the track runs along a sensor, and not through it"),
            _ => ("none", "no fit was made"),
        };
}
