namespace CurveFit.Embedded.Native;

internal static unsafe class FormExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_form")]
    public static int Form(CPoints* points, CSurface* surface, CRoundnessOptions* options, CForm* result)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        SurfaceFit fit = CSurface.Read(surface, ref arguments);
        RoundnessOptions probe = CRoundnessOptions.Read(options, ref arguments);
        return arguments.AreValid && arguments.Check(fit.Surface.Kind.Traits().HasZone) && arguments.Pointer(result)
            ? CForm.Write(result, SurfaceForm.Evaluate(view, fit, probe))
            : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_straightness")]
    public static int Straightness(CPoints* points, CForm* result) => Straightness(points, 0, result);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_straightness_capped")]
    public static int StraightnessCapped(CPoints* points, int maxIterations, CForm* result) =>
        Straightness(points, maxIterations, result);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_inscribed")]
    public static int Inscribed(CPoints* points, CSurface* surface, CRoundnessOptions* options, CForm* result) =>
        Envelope(points, surface, Sides.Inside, options, result);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_circumscribed")]
    public static int Circumscribed(CPoints* points, CSurface* surface, CRoundnessOptions* options, CForm* result) =>
        Envelope(points, surface, Sides.Outside, options, result);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_tangent_plane")]
    public static int TangentPlane(
        CPoints* points,
        CSurface* surface,
        double* outward,
        CRoundnessOptions* options,
        CForm* result
    )
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        SurfaceFit fit = CSurface.Read(surface, ref arguments);
        RoundnessOptions probe = CRoundnessOptions.Read(options, ref arguments, isFace: true);
        return arguments.Pointer(outward)
            && *(Point3*)outward is var away
            && arguments.Check(fit.Surface.Kind == PlaneSurface.Kind && double.IsNormal(away.Dot(away)))
            && arguments.Pointer(result)
            ? CForm.Write(result, SurfaceForm.TangentPlane(view, fit, away, probe))
            : arguments.Fault;
    }

    private static int Straightness(CPoints* points, int maxIterations, CForm* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        return arguments.Check(maxIterations >= 0) && arguments.Pointer(result)
            ? CForm.Write(result, SurfaceForm.Straightness(view, maxIterations))
            : arguments.Fault;
    }

    private static int Envelope(
        CPoints* points,
        CSurface* surface,
        Sides sides,
        CRoundnessOptions* options,
        CForm* result
    )
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        SurfaceFit fit = CSurface.Read(surface, ref arguments);
        RoundnessOptions probe = CRoundnessOptions.Read(options, ref arguments);
        return arguments.AreValid
            && arguments.Check(fit.Surface.Kind.Traits().RadiusSteps != 0)
            && arguments.Pointer(result)
            ? CForm.Write(result, SurfaceForm.Envelope(view, fit, sides, probe))
            : arguments.Fault;
    }
}
