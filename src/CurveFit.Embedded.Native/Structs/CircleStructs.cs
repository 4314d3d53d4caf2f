namespace CurveFit.Embedded.Native;

// Each struct here mirrors the one of the same name in curvefit.h. A test compares every size and offset.

internal unsafe struct CCircle
{
    public double OriginX, OriginY, A, B, C, D;
    public long Count;
    public int Status, Iterations, Model, Trials;
    public fixed int Reserved[2];

    public readonly Circle Circle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(new(OriginX, OriginY), A, B, C, D);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CircleFit Read(CCircle* circle, ref Arguments arguments) =>
        arguments.Pointer(circle)
        && Native.Status.FromCode(circle->Status) is var status
        && arguments.Check(
            status != FitStatus.None
                && circle->Model is >= 0 and <= (int)CircleModel.Line
                && (status != FitStatus.Ok || circle->Circle.IsValid)
        )
            ? new(circle->Circle, status, circle->Count, circle->Iterations, (CircleModel)circle->Model)
            : default;

    /// <summary>Marks the result, if there is one, so that a refused call cannot pass for a fit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Refuse(CCircle* result, int fault)
    {
        if (Arguments.IsUsable(result))
        {
            result->Write(CircleFit.Failed(FitStatus.None, 0));
            result->Status = fault;
        }

        return fault;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(in CircleFit fit)
    {
        ref readonly Circle circle = ref fit.InPlace;
        (OriginX, OriginY, A, B, C, D) = (circle.Origin.X, circle.Origin.Y, circle.A, circle.B, circle.C, circle.D);
        (Count, Iterations, Model) = (fit.Count, fit.Iterations, (int)fit.Model);
        Trials = 0;
        Reserved[0] = 0;
        Reserved[1] = 0;
        return Status = fit.Status.Code();
    }
}

internal unsafe struct CCircleOptions
{
    public int Method, MaxIterations;
    public CCircle* Start;
    public double Radius;
    public fixed int Reserved[8];

    public readonly bool IsOnlyMethod
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            ((CircleMethod)Method).IsDefined()
            && Start == null
            && Radius == 0
            && (
                MaxIterations
                | Reserved[0]
                | Reserved[1]
                | Reserved[2]
                | Reserved[3]
                | Reserved[4]
                | Reserved[5]
                | Reserved[6]
                | Reserved[7]
            ) == 0;
    }

    public static CircleFitOptions Read(CCircleOptions* given, ref Arguments arguments)
    {
        CircleFitOptions options = !(arguments.Optional(given) && arguments.Reserved(given->Reserved, 8))
            ? default
            : new()
            {
                Method = (CircleMethod)given->Method,
                MaxIterations = given->MaxIterations,
                Start = arguments.Optional(given->Start) ? given->Start->Circle : null,
                Radius = arguments.Positive(given->Radius),
            };
        arguments.Check(options.Fault is null);
        return options;
    }
}

internal unsafe struct CCircleColumns
{
    public int* Status;
    public double* CenterX;
    public double* CenterY;
    public double* Radius;
    public double* Curvature;
    public double* CenterXVariance;
    public double* CenterYVariance;
    public double* RadiusVariance;
    public double* CurvatureVariance;
    public double* ChiSquare;
    public double* Rms;
    public fixed int Reserved[16];

    public static CircleColumns Read(CCircleColumns* given, int sets, scoped ref Arguments arguments) =>
        !(arguments.PointerToWords(given) && arguments.Reserved(given->Reserved, 16))
            ? default
            : new()
            {
                Status = arguments.Column((FitStatus*)given->Status, sets),
                StatusOffset = Native.Status.CodeOffset,
                CenterX = arguments.Column(given->CenterX, sets),
                CenterY = arguments.Column(given->CenterY, sets),
                Radius = arguments.Column(given->Radius, sets),
                Curvature = arguments.Column(given->Curvature, sets),
                CenterXVariance = arguments.Column(given->CenterXVariance, sets),
                CenterYVariance = arguments.Column(given->CenterYVariance, sets),
                RadiusVariance = arguments.Column(given->RadiusVariance, sets),
                CurvatureVariance = arguments.Column(given->CurvatureVariance, sets),
                ChiSquare = arguments.Column(given->ChiSquare, sets),
                Rms = arguments.Column(given->Rms, sets),
            };
}
