namespace CurveFit.Embedded.Native;

internal unsafe struct CEllipse
{
    public double CenterX, CenterY, SemiMajor, SemiMinor, Angle, OriginX, OriginY;
    public fixed double Conic[6];
    public long Count;
    public int Status, Iterations, Method, Kind, Trials;
    public fixed int Reserved[3];

    /// <summary>The C constant for each <see cref="EllipseMethod"/>, in order.</summary>
    public static ReadOnlySpan<int> Methods => [0, 1, 6, 4, 5];

    /// <summary>A result to work from. That of a failed fit is refused, with its own status.</summary>
    public static EllipseFit Read(CEllipse* given, ref Arguments arguments) =>
        arguments.Pointer(given)
        && arguments.Check(given->Status == Native.Status.Ok, given->Status)
        && arguments.Check(
            double.IsFinite(given->CenterX)
                && double.IsFinite(given->CenterY)
                && double.IsFinite(given->Angle)
                && Require.IsPositive(given->SemiMajor)
                && Require.IsPositive(given->SemiMinor)
        )
            ? new(
                new(new(given->CenterX, given->CenterY), given->SemiMajor, given->SemiMinor, given->Angle),
                default,
                FitStatus.Ok,
                arguments.EllipseMethod(given->Method),
                given->Count,
                given->Iterations
            )
            : default;

    /// <inheritdoc cref="CCircle.Refuse"/>
    public static int Refuse(CEllipse* result, int fault)
    {
        if (Arguments.IsUsable(result))
        {
            result->Write(EllipseFit.Failed(FitStatus.None, 0));
            result->Status = fault;
        }

        return fault;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Write(in EllipseFit fit)
    {
        (Ellipse e, Conic c) = (fit.Ellipse, fit.Conic);
        this = new()
        {
            Count = fit.Count,
            Iterations = fit.Iterations,
            Method = Methods[(int)fit.Method],
            Kind = (int)c.Kind,
        };
        CenterX = e.Center.X;
        CenterY = e.Center.Y;
        SemiMajor = e.SemiMajor;
        SemiMinor = e.SemiMinor;
        Angle = e.Angle;
        OriginX = c.Origin.X;
        OriginY = c.Origin.Y;
        (Conic[0], Conic[1], Conic[2], Conic[3], Conic[4], Conic[5]) = (c.A, c.B, c.C, c.D, c.E, c.F);
        return Status = fit.Status.Code();
    }
}

internal unsafe struct CEllipseUncertainty
{
    public fixed double Covariance[25];
    public CResidualSummary Residuals;
    public int Status;
    public fixed int Reserved[6];
    public int Warnings;

    /// <summary>Fills in a result that may be null.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(CEllipseUncertainty* result, in EllipseUncertainty uncertainty)
    {
        if (result != null)
        {
            *result = new()
            {
                Residuals = new(uncertainty.Residuals, uncertainty.IsUsable),
                Status = uncertainty.Status.Code(),
                Warnings = (int)uncertainty.Warnings,
            };
            for (int i = 0; i < 25; i++)
            {
                result->Covariance[i] = uncertainty.Covariance(i / 5, i % 5);
            }
        }
    }
}

internal unsafe struct CHeydemann
{
    public double OffsetX, OffsetY, Amplitude, GainRatio, PhaseError;
    public fixed int Reserved[6];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Write(in HeydemannCorrection c) =>
        this = new()
        {
            OffsetX = c.Offset.X,
            OffsetY = c.Offset.Y,
            Amplitude = c.Amplitude,
            GainRatio = c.GainRatio,
            PhaseError = c.PhaseError,
        };
}
