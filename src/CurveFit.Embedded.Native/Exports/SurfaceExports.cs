namespace CurveFit.Embedded.Native;

internal static unsafe class SurfaceExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_surface")]
    public static int Fit(CPoints* points, int kind, CSurfaceOptions* options, CSurface* result)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        SurfaceOptions settings;
        if (options == null || (Arguments.IsUsable(options) && options->IsOnlyMethod))
        {
            settings = new() { Method = options == null ? default : (SurfaceMethod)options->Method };
            arguments.Check(SurfaceOptions.Applies(settings.Method, (SurfaceKind)kind));
        }
        else
        {
            settings = CSurfaceOptions.Read(options, kind, ref arguments);
        }

        return arguments.Pointer(result)
            ? CSurface.Write(result, ((SurfaceKind)kind).Fit(view, settings))
            : CSurface.Refuse(result, arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_residuals")]
    public static int Residuals(CPoints* points, CSurface* surface, double* residuals)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        SurfaceFit fit = CSurface.Read(surface, ref arguments);
        Span<double> distances = arguments.Array(residuals, view.Count);
        if (arguments.AreValid)
        {
            SurfaceFitter.Residuals(view, fit.Surface, distances);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_estimate_surface_uncertainty")]
    public static int Uncertainty(CPoints* points, CSurface* surface, double sigma, CSurfaceUncertainty* result)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        (SurfaceFit fit, double? noise) = (CSurface.Read(surface, ref arguments), arguments.Positive(sigma));
        return arguments.Pointer(result)
            ? CSurfaceUncertainty.Write(result, SurfaceFitter.Uncertainty(view, fit, noise))
            : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_cone_apex")]
    public static int Apex(CSurface* cone, CSurfaceUncertainty* uncertainty, double* apex, double* errors)
    {
        Arguments arguments = default;
        SurfaceFit fit = CSurface.Read(cone, ref arguments);
        bool wantsErrors = arguments.Optional(errors) && arguments.Pointer(uncertainty);
        if (!(arguments.Check(fit.Surface.Kind == ConeSurface.Kind) && arguments.Pointer(apex)))
        {
            return arguments.Fault;
        }

        *(Point3*)apex = fit.Surface.Apex;
        if (wantsErrors)
        {
            const int Entries = SurfaceUncertainty.Figures * SurfaceUncertainty.Figures;
            *(Point3*)errors = ConeSurface.ApexError(fit.Surface, new(uncertainty->Covariance, Entries));
        }

        return fit.Status.Code();
    }
}
