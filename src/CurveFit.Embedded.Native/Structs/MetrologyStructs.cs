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

internal unsafe struct CPlane
{
    public Point3 Origin, Normal, AxisU, AxisV;
    public double Rms;
    public int Status;
    public fixed int Reserved[5];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Write(in PlaneFit plane)
    {
        this = new()
        {
            Origin = plane.Origin,
            Normal = plane.Normal,
            AxisU = plane.AxisU,
            AxisV = plane.AxisV,
            Rms = plane.Rms,
        };
        return Status = plane.Status.Code();
    }
}

internal struct CCircle3
{
    public Point3 Center;
    public double Radius;
    public CPlane Plane;
    public CCircle InPlane;

    public int Write(in Circle3Fit fit)
    {
        (Center, Radius) = (fit.Center, fit.Radius);
        Plane.Write(fit.Plane);
        return InPlane.Write(fit.InPlane);
    }
}
