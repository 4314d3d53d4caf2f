namespace CurveFit.Embedded.Native;

internal unsafe struct CSurfaceOptions
{
    public int Method,
        MaxIterations;
    public double Radius;
    public Point3 Axis,
        StartAxis;
    public fixed int Reserved[8];

    /// <summary>Whether all after the method is zero.</summary>
    public readonly bool IsOnlyMethod
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            MemoryMarshal
                .CreateReadOnlySpan(in MaxIterations, sizeof(CSurfaceOptions) / sizeof(int) - 1)
                .SequenceEqual([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    }

    public static SurfaceOptions Read(CSurfaceOptions* given, int kind, ref Arguments arguments)
    {
        SurfaceOptions options = !(arguments.Optional(given) && arguments.Reserved(given->Reserved, 8))
            ? default
            : new()
            {
                Method = (SurfaceMethod)given->Method,
                MaxIterations = given->MaxIterations,
                Radius = arguments.Positive(given->Radius),
                Axis = given->Axis is { X: 0, Y: 0, Z: 0 } ? null : given->Axis,
                StartAxis = given->StartAxis is { X: 0, Y: 0, Z: 0 } ? null : given->StartAxis,
            };
        arguments.Check(options.Fault((SurfaceKind)kind) is null);
        return options;
    }
}

internal unsafe struct CSurface
{
    public Point3 Center,
        Normal,
        Direction;
    public double Radius,
        Curvature;
    public Point3 SemiAxes,
        Origin;
    public fixed double Axes[9];
    public long Count;
    public int Status,
        Iterations,
        Kind,
        Method,
        Known,
        Doubts;
    public double Angle,
        Taper;
    public int Trials;
    public fixed int Reserved[3];

    public static SurfaceFit Read(CSurface* given, ref Arguments arguments) =>
        !arguments.Pointer(given)
        || !arguments.Check(SurfaceOptions.Applies((SurfaceMethod)given->Method, (SurfaceKind)given->Kind))
        || !arguments.Check((uint)given->Known >> ((SurfaceKind)given->Kind).Traits().Parameters == 0)
            ? default
            : new()
            {
                Surface = new((SurfaceKind)given->Kind, given->Origin, *(Axes3*)given->Axes, given->Curvature)
                {
                    SemiAxes = given->SemiAxes,
                    Taper = given->Taper,
                },
                Status = Native.Status.FromCode(given->Status),
                Method = (SurfaceMethod)given->Method,
                Count = given->Count,
                Known = given->Known,
                Doubts = (FitWarnings)given->Doubts,
            };

    /// <summary>Marks the result of a refused call, if there is one, so that it cannot pass for a fit.</summary>
    public static int Refuse(CSurface* result, int fault)
    {
        if (Arguments.IsUsable(result))
        {
            Write(result, SurfaceFit.Failed(SurfaceKind.None, FitStatus.None, 0));
            result->Status = fault;
        }

        return fault;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Write(CSurface* result, in SurfaceFit fit)
    {
        ref readonly Surface surface = ref fit.InPlace;
        Point3* axes = (Point3*)result->Axes;
        SurfaceFigures figures = surface.Figures();
        Put(&result->Center, figures.Center);
        Put(&result->Normal, figures.Normal);
        Put(&result->Direction, figures.Direction);
        Put(&result->SemiAxes, surface.SemiAxes);
        Put(&result->Origin, surface.Origin);
        Put(axes, surface.Axes.First);
        Put(axes + 1, surface.Axes.Second);
        Put(axes + 2, surface.Axes.Third);
        (result->Radius, result->Curvature) = (figures.Radius, surface.Curvature);
        (result->Angle, result->Taper) = (figures.Angle, surface.Taper);
        (result->Count, result->Iterations, result->Kind) = (fit.Count, fit.Iterations, (int)surface.Kind);
        (result->Method, result->Known, result->Doubts) = ((int)fit.Method, fit.Known, (int)fit.Doubts);
        Unsafe.InitBlockUnaligned(&result->Trials, 0, 4 * sizeof(int));
        return result->Status = fit.Status.Code();
    }

    /// <summary>Field by field: a wider copy would wait for the stores that have just made the fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Point3* place, Point3 value) =>
        (((double*)place)[0], ((double*)place)[1], ((double*)place)[2]) = (value.X, value.Y, value.Z);
}

internal unsafe struct CSurfaceUncertainty
{
    public fixed double Covariance[64];
    public CResidualSummary Residuals;
    public int Status;
    public fixed int Reserved[6];
    public int Warnings;

    /// <summary>The result may be null.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Write(CSurfaceUncertainty* result, in SurfaceUncertainty errors)
    {
        const int Size = SurfaceUncertainty.Figures;
        if (result != null)
        {
            *result = new()
            {
                Residuals = new(errors.Residuals, errors.IsUsable),
                Status = errors.Status.Code(),
                Warnings = (int)errors.Warnings,
            };
            for (int i = 0; i < Size * Size; i++)
            {
                result->Covariance[i] = errors.Covariance(i / Size, i % Size);
            }
        }

        return errors.Status.Code();
    }
}

internal unsafe struct CForm
{
    public double Width;
    public CSurface Surface;
    public fixed int Contacts[6];
    public int ContactCount,
        Status;
    public fixed int MoreContacts[2];
    public int MoreContactCount, IsProven;

    public static int Write(CForm* result, in FormResult form)
    {
        *result = new()
        {
            Width = form.Width,
            ContactCount = Math.Min(form.Contacts.Count, 6),
            MoreContactCount = Math.Max(form.Contacts.Count - 6, 0),
            Status = form.Status.Code(),
            IsProven = form.IsProven ? 1 : 0,
        };
        for (int i = 0; i < form.Contacts.Count; i++)
        {
            *(i < 6 ? result->Contacts + i : result->MoreContacts + i - 6) = form.Contacts[i];
        }

        return CSurface.Write(&result->Surface, new() { Surface = form.Surface, Status = form.Status });
    }
}
