namespace CurveFit.Embedded.Native;

internal static unsafe class Circle3Exports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle3")]
    public static int FitInSpace(
        CPoints* points,
        CCircleOptions* options,
        void* workspace,
        nuint size,
        CCircle3* result
    )
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        CircleFitOptions settings = CCircleOptions.Read(options, ref arguments);
        Span<double> scratch = arguments.Workspace(workspace, size, view.Count);
        return arguments.Pointer(result) ? result->Write(Circle3Fitter.Fit(view, scratch, settings)) : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_project_to_plane")]
    public static int Project(CPoints* points, double* u, double* v, CPlane* result)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        Span<double> us = arguments.Array(u, view.Count);
        Span<double> vs = arguments.Array(v, view.Count);
        return arguments.Check(Arguments.AreApart(us, vs)) && arguments.Pointer(result)
            ? result->Write(Circle3Fitter.Project(view, us, vs))
            : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_estimate_normal_error")]
    public static int NormalError(CPoints* points, CPlane* plane, double sigma, double* errors)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        double? noise = arguments.Positive(sigma);
        if (!(arguments.Pointer(plane) && arguments.Pointer(errors)))
        {
            return arguments.Fault;
        }

        PlaneFit fit = new(Status.FromCode(plane->Status)) { Origin = plane->Origin, Normal = plane->Normal };
        SurfaceUncertainty uncertainty = Circle3Fitter.PlaneUncertainty(view, fit, noise);
        *(Point3*)errors = uncertainty.DirectionError;
        return uncertainty.Status.Code();
    }
}
