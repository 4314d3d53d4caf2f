using CircleMoments = CurveFit.Embedded.Moments<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.MomentSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.MomentPass
>;

namespace CurveFit.Embedded.Native;

internal static unsafe class CircleExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle_f64")]
    public static int FitDoubles(double* x, double* y, nuint n, int method, CCircle* result)
    {
        if (
            Arguments.IsUsable(x)
            && Arguments.IsUsable(y)
            && Arguments.IsUsable(result)
            && n <= int.MaxValue
            && ((CircleMethod)method).IsDefined()
        )
        {
            return result->Write(CircleFitter.Fit(Points.Over(ref *x, ref *y, 1, (int)n), (CircleMethod)method));
        }

        Arguments arguments = default;
        arguments.Array(x, n);
        arguments.Array(y, n);
        arguments.CircleMethod(method);
        return CCircle.Refuse(result, arguments.Pointer(result) ? FitStatus.TooFewPoints.Code() : arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle")]
    public static int Fit(CPoints* points, CCircleOptions* options, CCircle* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        if (arguments.Pointer(result) && (options == null || (Arguments.IsUsable(options) && options->IsOnlyMethod)))
        {
            return result->Write(CircleFitter.Fit(view, options == null ? default : (CircleMethod)options->Method));
        }

        CircleFitOptions settings = CCircleOptions.Read(options, ref arguments);
        return arguments.AreValid
            ? result->Write(CircleFitter.Fit(view, settings))
            : CCircle.Refuse(result, arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle_with_errors_f64")]
    public static int FitDoublesWithErrors(
        double* x,
        double* y,
        nuint n,
        int method,
        double sigma,
        CCircle* result,
        CCircleUncertainty* uncertainty
    )
    {
        Arguments arguments = default;
        if (!(Arguments.IsUsable(x) && Arguments.IsUsable(y) && n <= int.MaxValue))
        {
            arguments.Array(x, n);
            arguments.Array(y, n);
        }

        return FitWithErrors(Points.Over(ref *x, ref *y, 1, (int)n), method, sigma, result, uncertainty, arguments);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle_with_errors")]
    public static int FitWithErrors(
        CPoints* points,
        int method,
        double sigma,
        CCircle* result,
        CCircleUncertainty* uncertainty
    )
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        return FitWithErrors(view, method, sigma, result, uncertainty, arguments);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_line")]
    public static int FitLine(CPoints* points, CCircle* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        return arguments.Pointer(result)
            ? result->Write(CircleFitter.FitLine(view))
            : CCircle.Refuse(result, arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_circle_radius")]
    public static double Radius(CCircle* circle) => Arguments.IsUsable(circle) ? circle->Circle.Radius : double.NaN;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_circle_curvature")]
    public static double Curvature(CCircle* circle) =>
        Arguments.IsUsable(circle) ? circle->Circle.Curvature : double.NaN;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_circle_signed_distance")]
    public static double Distance(CCircle* circle, double x, double y) =>
        Arguments.IsUsable(circle) ? circle->Circle.SignedDistance(new(x, y)) : double.NaN;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_circle_center")]
    public static int Center(CCircle* circle, double* x, double* y)
    {
        Arguments arguments = default;
        if (!(arguments.Pointer(circle) && arguments.Pointer(x) && arguments.Pointer(y)))
        {
            return arguments.Fault;
        }

        (*x, *y) = circle->Circle.Center;
        return circle->Status;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_circle_from_center")]
    public static int FromCenter(double x, double y, double radius, CCircle* result)
    {
        Arguments arguments = default;
        return arguments.Pointer(result) && arguments.Check(new Point2(x, y).IsFinite && Require.IsPositive(radius))
            ? result->Write(new(Circle.FromCenter(new(x, y), radius), FitStatus.Ok, 0))
            : CCircle.Refuse(result, arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_circle_residuals")]
    public static int Residuals(CPoints* points, CCircle* circle, double* residuals)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        CircleFit fit = CCircle.Read(circle, ref arguments);
        Span<double> destination = arguments.Array(residuals, view.Count);
        if (!arguments.AreValid)
        {
            return arguments.Fault;
        }

        CircleFitter.Residuals(view, fit.Circle, destination);
        return fit.Status.Code();
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_estimate_circle_uncertainty")]
    public static int Uncertainty(CPoints* points, CCircle* circle, double sigma, CCircleUncertainty* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        (CircleFit fit, double? noise) = (CCircle.Read(circle, ref arguments), arguments.Positive(sigma));
        if (!arguments.Pointer(result))
        {
            return arguments.Fault;
        }

        FitStatus status = CircleInformation.FromPoints(
            view,
            fit,
            noise,
            needsAll: true,
            out CircleErrors<Scalar> errors
        );
        CCircleUncertainty.Write(result, status, errors);
        return result->Status;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FitWithErrors(
        scoped in Points points,
        int method,
        double sigma,
        CCircle* result,
        CCircleUncertainty* uncertainty,
        Arguments arguments
    )
    {
        CircleMethod chosen = arguments.CircleMethod(method);
        arguments.Check(sigma is >= 0 and <= double.MaxValue);
        if (!(arguments.Pointer(result) && (uncertainty == null || arguments.Pointer(uncertainty))))
        {
            CCircleUncertainty.Refuse(uncertainty, arguments.Fault);
            return CCircle.Refuse(result, arguments.Fault);
        }

        CircleFit fit = CircleFitter.Fit(points, chosen, out CircleMoments moments);
        if (uncertainty != null)
        {
            FitStatus status = CircleInformation.OfOwnFit(points, fit, moments, sigma, out CircleErrors<Scalar> errors);
            CCircleUncertainty.Write(uncertainty, status, errors);
        }

        return result->Write(fit);
    }
}
