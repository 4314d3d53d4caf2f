namespace CurveFit.Embedded.Native;

internal unsafe struct CRobustOptions
{
    public int Loss, MaxTrials;
    public ulong Seed;
    public double Threshold, MinRadius, MaxRadius, Sigma;
    public fixed int Reserved[8];

    public static RobustOptions Read(CRobustOptions* given, ref Arguments arguments)
    {
        RobustOptions options = !(arguments.Optional(given) && arguments.Reserved(given->Reserved, 8))
            ? default
            : new()
            {
                Loss = (RobustLoss)given->Loss,
                MaxTrials = given->MaxTrials,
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
