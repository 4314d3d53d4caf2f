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
            ? CSurface.Write(result, SurfaceFitter.Fit(view, (SurfaceKind)kind, settings))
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

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_form")]
    public static int Form(CPoints* points, CSurface* surface, CRoundnessOptions* options, CForm* result)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        SurfaceFit fit = CSurface.Read(surface, ref arguments);
        RoundnessOptions probe = CRoundnessOptions.Read(options, ref arguments);
        return arguments.Check(fit.Surface.Kind != SurfaceKind.Ellipsoid) && arguments.Pointer(result)
            ? CForm.Write(result, SurfaceForm.Evaluate(view, fit, probe))
            : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_straightness")]
    public static int Straightness(CPoints* points, CForm* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        return arguments.Pointer(result) ? CForm.Write(result, SurfaceForm.Straightness(view)) : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_ellipsoid_correction")]
    public static int Correction(CSurface* ellipsoid, double* matrix)
    {
        Arguments arguments = default;
        SurfaceFit fit = CSurface.Read(ellipsoid, ref arguments);
        if (!(arguments.Check(fit.Surface.Kind == SurfaceKind.Ellipsoid) && arguments.Pointer(matrix)))
        {
            return arguments.Fault;
        }

        var correction = new EllipsoidCorrection(fit.Surface);
        *(Axes3*)matrix = new(correction.Row(0), correction.Row(1), correction.Row(2));
        return fit.Status.Code();
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_ellipsoid_correct")]
    public static int Correct(CSurface* ellipsoid, CPoints* samples)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(samples);
        SurfaceFit fit = CSurface.Read(ellipsoid, ref arguments);
        bool isSound =
            arguments.Check(fit.IsUsable && fit.Surface.Kind == SurfaceKind.Ellipsoid)
            && arguments.Check((PointFormat)samples->Type is PointFormat.Double or PointFormat.Single)
            && arguments.Check(view.Count * (long)view.XY.Stride / samples->ElementSize < int.MaxValue);
        if (isSound && view.Count > 0)
        {
            var correction = new EllipsoidCorrection(fit.Surface);
            int stride = (int)(view.XY.Stride / samples->ElementSize),
                length = (view.Count - 1) * stride + 1;
            if ((PointFormat)samples->Type == PointFormat.Double)
            {
                correction.Apply<double>(
                    new(samples->X, length),
                    new(samples->Y, length),
                    new(samples->Z, length),
                    stride
                );
            }
            else
            {
                correction.Apply<float>(
                    new(samples->X, length),
                    new(samples->Y, length),
                    new(samples->Z, length),
                    stride
                );
            }
        }

        return arguments.Fault;
    }
}
