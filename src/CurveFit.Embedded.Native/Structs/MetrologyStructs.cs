namespace CurveFit.Embedded.Native;

internal unsafe struct CRoundnessOptions
{
    public double ProbeRadius;
    public int ProbeSide;
    public fixed int Reserved[9];

    public static RoundnessOptions Read(CRoundnessOptions* given, ref Arguments arguments)
    {
        RoundnessOptions options =
            arguments.Optional(given) && arguments.Reserved(given->Reserved, 9)
                ? new() { ProbeRadius = given->ProbeRadius, ProbeSide = (ProbeSide)given->ProbeSide }
                : default;
        arguments.Check(options.Fault is null);
        return options;
    }
}

internal unsafe struct CReferenceCircle
{
    public double CenterX, CenterY, Diameter, Roundness, Peak, Valley, Rms;
    public fixed int Contacts[4];
    public int ContactCount, Status;
    public fixed int Reserved[4];

    public CReferenceCircle(in ReferenceCircle circle)
    {
        (CenterX, CenterY, Diameter, Roundness) = (circle.Center.X, circle.Center.Y, circle.Diameter, circle.Roundness);
        Peak = circle.Peak;
        Valley = circle.Valley;
        Rms = circle.Rms;
        ContactCount = circle.Contacts.Count;
        Status = circle.Status.Code();
        for (int i = 0; i < ContactCount; i++)
        {
            Contacts[i] = circle.Contacts[i];
        }
    }
}

internal struct CRoundness
{
    public CReferenceCircle LeastSquares, MinimumZone, MaximumInscribed, MinimumCircumscribed;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Write(in RoundnessResult result)
    {
        (LeastSquares, MinimumZone) = (new(result.LeastSquares), new(result.MinimumZone));
        (MaximumInscribed, MinimumCircumscribed) = (new(result.MaximumInscribed), new(result.MinimumCircumscribed));
        return MinimumZone.Status;
    }
}
