namespace CurveFit.Embedded.Native;

internal unsafe struct CRoundnessOptions
{
    public double ProbeRadius;
    public int ProbeSide, MaxIterations;
    public fixed int Reserved[8];

    public static RoundnessOptions Read(CRoundnessOptions* given, ref Arguments arguments, bool isFace = false)
    {
        RoundnessOptions options =
            arguments.Optional(given) && arguments.Reserved(given->Reserved, 8)
                ? new()
                {
                    ProbeRadius = given->ProbeRadius,
                    ProbeSide = (ProbeSide)given->ProbeSide,
                    MaxIterations = given->MaxIterations,
                }
                : default;
        arguments.Check((isFace ? options.OfFace : options).Fault is null);
        return options;
    }
}

internal unsafe struct CReferenceCircle
{
    public double CenterX, CenterY, Diameter, Roundness, Peak, Valley, Rms;
    public fixed int Contacts[4];
    public int ContactCount, Status, IsProven;
    public fixed int Reserved[3];

    public CReferenceCircle(in ReferenceCircle circle)
    {
        (CenterX, CenterY, Diameter, Roundness) = (circle.Center.X, circle.Center.Y, circle.Diameter, circle.Roundness);
        Peak = circle.Peak;
        Valley = circle.Valley;
        Rms = circle.Rms;
        ContactCount = circle.Contacts.Count;
        Status = circle.Status.Code();
        IsProven = circle.IsProven ? 1 : 0;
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
