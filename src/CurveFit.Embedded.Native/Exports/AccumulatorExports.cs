using CircleState = CurveFit.Embedded.Native.AccumulatorState<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.MomentSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.MomentPass
>;
using EllipseState = CurveFit.Embedded.Native.AccumulatorState<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.ConicSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.ConicPass
>;
using SurfaceState = CurveFit.Embedded.Native.AccumulatorState<
    CurveFit.Embedded.Points3,
    CurveFit.Embedded.Point3,
    CurveFit.Embedded.QuadricSums,
    CurveFit.Embedded.QuadricPass
>;

namespace CurveFit.Embedded.Native;

internal static unsafe class AccumulatorExports
{
    internal const int CircleShape = 0, EllipseShape = 1;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_size")]
    public static nuint Size() => Math.Max(CircleState.Bytes, EllipseState.Bytes);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_init")]
    public static int Init(void* state, nuint size, int shape, double forgettingFactor) =>
        shape == CircleShape ? CircleState.Init(state, size, forgettingFactor)
        : shape == EllipseShape ? EllipseState.Init(state, size, forgettingFactor)
        : Status.InvalidArgument;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_add")]
    public static int Add(void* state, double x, double y, double weight)
    {
        // Reading the floating-point mode takes half of this call, so the usual state is recognised in few steps.
        if (CircleState.IsAt(state) && !CircleState.Stream(state).Forgets)
        {
            return CircleState.Stream(state).Add(new(x, y), weight) ? Status.Ok : Status.OfSample(x, y, weight);
        }

        return CircleState.IsAt(state)
            ? CircleState.Add(state, new(x, y), weight)
            : EllipseState.Add(state, new(x, y), weight);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_add_points")]
    public static int AddPoints(void* state, CPoints* points)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        return CircleState.IsAt(state)
            ? CircleState.Add(state, view, ref arguments)
            : EllipseState.Add(state, view, ref arguments);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_merge")]
    public static int Merge(void* state, void* other) =>
        CircleState.IsAt(state)
            ? CircleState.Merge(state, other, EllipseState.IsAt(other))
            : EllipseState.Merge(state, other, CircleState.IsAt(other));

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_counts")]
    public static int Counts(void* state, long* count, long* rejected) =>
        CircleState.IsAt(state)
            ? CircleState.Counts(state, count, rejected)
            : EllipseState.Counts(state, count, rejected);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_fit_circle")]
    public static int FitCircle(void* state, int method, double sigma, CCircle* result, CCircleUncertainty* uncertainty)
    {
        Arguments arguments = default;
        CircleMethod chosen = arguments.CircleMethod(method);
        (double? noise, bool wantsUncertainty) = (arguments.Positive(sigma), arguments.Optional(uncertainty));
        CircleState.IsLive(state, ref arguments);
        if (!(arguments.Check(!chosen.IsIterative()) && arguments.Pointer(result)))
        {
            return CCircle.Refuse(result, arguments.Fault);
        }

        var sums = (CircleAccumulator*)Unsafe.AsPointer(ref CircleState.Stream(state));
        CircleFit fit = sums->Fit(chosen);
        if (wantsUncertainty)
        {
            CCircleUncertainty.Write(uncertainty, sums->Uncertainty(fit, noise));
        }

        return result->Write(fit);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_fit_ellipse")]
    public static int FitEllipse(void* state, int method, CEllipse* result)
    {
        Arguments arguments = default;
        EllipseMethod chosen = arguments.EllipseMethod(method);
        EllipseState.IsLive(state, ref arguments);
        return arguments.Check(!chosen.IsIterative()) && arguments.Pointer(result)
            ? result->Write(((EllipseAccumulator*)Unsafe.AsPointer(ref EllipseState.Stream(state)))->Fit(chosen))
            : CEllipse.Refuse(result, arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_export_length")]
    public static nuint ExportLength(int shape) =>
        (nuint)(
            shape == CircleShape ? CircleState.ExportLength : shape == EllipseShape ? EllipseState.ExportLength : 0
        );

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_export")]
    public static int Export(void* state, double* numbers, nuint length) =>
        CircleState.IsAt(state)
            ? CircleState.Export(state, numbers, length)
            : EllipseState.Export(state, numbers, length);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_import")]
    public static int Import(void* state, nuint size, int shape, double* numbers, nuint length) =>
        shape == CircleShape ? CircleState.Import(state, size, numbers, length)
        : shape == EllipseShape ? EllipseState.Import(state, size, numbers, length)
        : Status.InvalidArgument;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_size")]
    public static nuint SurfaceSize() => SurfaceState.Bytes;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_init")]
    public static int SurfaceInit(void* state, nuint size, double forgettingFactor) =>
        SurfaceState.Init(state, size, forgettingFactor);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_add_points")]
    public static int SurfaceAddPoints(void* state, CPoints* points)
    {
        Arguments arguments = default;
        return SurfaceState.Add(state, arguments.Points3(points), ref arguments);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_merge")]
    public static int SurfaceMerge(void* state, void* other) => SurfaceState.Merge(state, other);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_counts")]
    public static int SurfaceCounts(void* state, long* count, long* rejected) =>
        SurfaceState.Counts(state, count, rejected);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_fit")]
    public static int FitSurface(
        void* state,
        int kind,
        int method,
        double sigma,
        CSurface* result,
        CSurfaceUncertainty* uncertainty
    )
    {
        Arguments arguments = default;
        (double? noise, bool wantsUncertainty) = (arguments.Positive(sigma), arguments.Optional(uncertainty));
        arguments.Check(SurfaceAccumulator.Offers((SurfaceKind)kind, (SurfaceMethod)method));
        if (!(SurfaceState.IsLive(state, ref arguments) && arguments.Pointer(result)))
        {
            return CSurface.Refuse(result, arguments.Fault);
        }

        var sums = (SurfaceAccumulator*)Unsafe.AsPointer(ref SurfaceState.Stream(state));
        SurfaceFit fit = sums->Fit((SurfaceKind)kind, (SurfaceMethod)method);
        if (wantsUncertainty)
        {
            CSurfaceUncertainty.Write(uncertainty, sums->Uncertainty(fit, noise));
        }

        return CSurface.Write(result, fit);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_export_length")]
    public static nuint SurfaceExportLength() => (nuint)SurfaceState.ExportLength;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_export")]
    public static int SurfaceExport(void* state, double* numbers, nuint length) =>
        SurfaceState.Export(state, numbers, length);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_import")]
    public static int SurfaceImport(void* state, nuint size, double* numbers, nuint length) =>
        SurfaceState.Import(state, size, numbers, length);
}
