namespace CurveFit.Embedded.Native;

internal unsafe struct CRobustOptions
{
    public int Loss, MaxTrials;
    public ulong Seed;
    public double Threshold, MinRadius, MaxRadius, Sigma, Radius;
    public Point3 Axis;

    public static RobustOptions Read(CRobustOptions* given, ref Arguments arguments)
    {
        RobustOptions options = !arguments.Optional(given)
            ? default
            : new()
            {
                Loss = (RobustLoss)given->Loss,
                MaxTrials = given->MaxTrials,
                Radius = arguments.Positive(given->Radius),
                Axis = given->Axis is { X: 0, Y: 0, Z: 0 } ? null : given->Axis,
                Seed = given->Seed,
                Threshold = arguments.Positive(given->Threshold),
                MinRadius = arguments.Positive(given->MinRadius),
                MaxRadius = arguments.Positive(given->MaxRadius),
                Sigma = arguments.Positive(given->Sigma),
            };
        arguments.Check(options.Fault is null);
        return options;
    }
}

internal unsafe struct CFindOptions
{
    public ulong Seed;
    public double Threshold, MinRadius, MaxRadius, MinCoverage, Sigma, Area, FalseAlarms;
    public int MaxTrials;
    public fixed int Reserved[3];

    public static FindOptions Read(CFindOptions* given, ref Arguments arguments)
    {
        FindOptions options = !(arguments.Optional(given) && arguments.Reserved(given->Reserved, 3))
            ? default
            : new()
            {
                Seed = given->Seed,
                Threshold = arguments.Positive(given->Threshold),
                MinRadius = arguments.Positive(given->MinRadius),
                MaxRadius = arguments.Positive(given->MaxRadius),
                MaxTrials = given->MaxTrials,
                Area = arguments.Positive(given->Area),
                FalseAlarms = arguments.Positive(given->FalseAlarms),
                MinCoverage = arguments.Positive(given->MinCoverage),
                Sigma = arguments.Positive(given->Sigma),
            };
        arguments.Check(options.Fault is null);
        return options;
    }
}

internal unsafe struct CFoundCircle
{
    public CCircle Circle;
    public CCircleUncertainty Uncertainty;
    public double Coverage, Threshold;
    public fixed int Reserved[8];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(CFoundCircle* result, in FoundCircle found)
    {
        *result = new() { Coverage = found.Coverage, Threshold = found.Threshold };
        result->Circle.Write(found.Fit);
        CCircleUncertainty.Write(&result->Uncertainty, found.Uncertainty);
    }
}
