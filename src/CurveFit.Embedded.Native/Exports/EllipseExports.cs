using System.Numerics;

namespace CurveFit.Embedded.Native;

internal static unsafe class EllipseExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_ellipse")]
    public static int Fit(CPoints* points, int method, int maxIterations, CEllipse* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        EllipseMethod chosen = arguments.EllipseMethod(method);
        return arguments.Check(maxIterations >= 0) && arguments.Pointer(result)
            ? result->Write(EllipseFitter.Fit(view, chosen, maxIterations))
            : CEllipse.Refuse(result, arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_ellipse_residuals")]
    public static int Residuals(CPoints* points, CEllipse* ellipse, double* residuals)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        Span<double> destination = arguments.Array(residuals, view.Count);
        EllipseFit fit = CEllipse.Read(ellipse, ref arguments);
        if (arguments.AreValid)
        {
            EllipseFitter.Residuals(view, fit.Ellipse, destination);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_estimate_ellipse_uncertainty")]
    public static int Uncertainty(CPoints* points, CEllipse* ellipse, double sigma, CEllipseUncertainty* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        (double? noise, EllipseFit fit) = (arguments.Positive(sigma), CEllipse.Read(ellipse, ref arguments));
        if (!arguments.Pointer(result))
        {
            return arguments.Fault;
        }

        CEllipseUncertainty.Write(result, EllipseFitter.Uncertainty(view, fit, noise));
        return result->Status;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_heydemann_parameters")]
    public static int Heydemann(CEllipse* ellipse, CHeydemann* result)
    {
        Arguments arguments = default;
        EllipseFit fit = CEllipse.Read(ellipse, ref arguments);
        if (arguments.Pointer(result))
        {
            result->Write(new(fit.Ellipse));
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_heydemann_correct_f64")]
    public static int CorrectDoubles(CEllipse* ellipse, double* x, double* y, nuint n) => Correct(ellipse, x, y, n);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_heydemann_correct_f32")]
    public static int CorrectFloats(CEllipse* ellipse, float* x, float* y, nuint n) => Correct(ellipse, x, y, n);

    private static int Correct<T>(CEllipse* ellipse, T* x, T* y, nuint n)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Arguments arguments = default;
        Span<T> xs = arguments.Array(x, n);
        Span<T> ys = arguments.Array(y, n);
        EllipseFit fit = CEllipse.Read(ellipse, ref arguments);
        if (arguments.Check(!xs.Overlaps(ys)))
        {
            new HeydemannCorrection(fit.Ellipse).Correct(xs, ys);
        }

        return arguments.Fault;
    }
}
