namespace CurveFit.Embedded.Native;

internal static unsafe class MetrologyExports
{
    /// <summary>The workspace for more would not fit in a span.</summary>
    private const int MaxPoints = 200_000_000;

    public static nuint WorkspaceBytes(nuint count) =>
        count > MaxPoints
            ? 0
            : (nuint)
                Math.Max(1, Math.Max(RobustFitter.WorkspaceLength((int)count), Roundness.WorkspaceLength((int)count)))
                * sizeof(double);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_workspace_size")]
    public static nuint WorkspaceSize(nuint count) => WorkspaceBytes(count);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle_robust")]
    public static int FitCircle(
        CPoints* points,
        CRobustOptions* options,
        void* workspace,
        nuint size,
        double* weights,
        CCircle* result,
        CCircleUncertainty* uncertainty
    )
    {
        var call = new RobustCall(points, options, workspace, size, weights, result, uncertainty);
        if (call.Fault != Status.Ok)
        {
            return CCircle.Refuse(result, call.Fault);
        }

        RobustCircleFit robust = RobustFitter.FitCircle(call.Points, call.Weights, call.Workspace, call.Options);
        CCircleUncertainty.Write(uncertainty, robust.Uncertainty);
        return result->Write(robust.Fit);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_ellipse_robust")]
    public static int FitEllipse(
        CPoints* points,
        CRobustOptions* options,
        void* workspace,
        nuint size,
        double* weights,
        CEllipse* result,
        CEllipseUncertainty* uncertainty
    )
    {
        var call = new RobustCall(points, options, workspace, size, weights, result, uncertainty);
        if (call.Fault != Status.Ok)
        {
            return CEllipse.Refuse(result, call.Fault);
        }

        RobustEllipseFit robust = RobustFitter.FitEllipse(call.Points, call.Weights, call.Workspace, call.Options);
        CEllipseUncertainty.Write(uncertainty, robust.Uncertainty);
        return result->Write(robust.Fit);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_evaluate_roundness")]
    public static int Evaluate(CPoints* points, CRoundnessOptions* options, CRoundness* result)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        RoundnessOptions settings = CRoundnessOptions.Read(options, ref arguments);
        return arguments.Pointer(result) ? result->Write(Roundness.Evaluate(view, settings)) : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_filter_profile")]
    public static int Filter(CPoints* points, double cutoff, void* workspace, nuint size, double* x, double* y)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        Span<double> scratch = arguments.Workspace(workspace, size, view.Count);
        Span<double> xs = arguments.Array(x, view.Count);
        Span<double> ys = arguments.Array(y, view.Count);
        return arguments.Check(cutoff is >= 1 and <= double.MaxValue && AreApart(scratch, xs, ys))
            ? Roundness.Filter(view, cutoff, xs, ys, scratch).Code()
            : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_profile_harmonics")]
    public static int Harmonics(CPoints* points, void* workspace, nuint size, double* amplitudes, nuint length)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        Span<double> scratch = arguments.Workspace(workspace, size, view.Count);
        Span<double> destination = arguments.Array(amplitudes, length);
        return arguments.Check(AreApart(scratch, destination))
            ? Roundness.Harmonics(view, destination, scratch).Code()
            : arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_polar_to_cartesian")]
    public static int FromPolar(
        double* angles,
        double* radii,
        nuint n,
        int unit,
        double nominalRadius,
        double* x,
        double* y
    )
    {
        Arguments arguments = default;
        Span<double> turns = arguments.Array(angles, n);
        Span<double> reaches = arguments.Array(radii, n);
        Span<double> xs = arguments.Array(x, n);
        Span<double> ys = arguments.Array(y, n);
        if (
            arguments.Check(
                (AngleUnit)unit is AngleUnit.Radians or AngleUnit.Degrees
                    && double.IsFinite(nominalRadius)
                    && AreApart(xs, ys)
            )
        )
        {
            Polar.ToCartesian(turns, reaches, (AngleUnit)unit, xs, ys, nominalRadius);
        }

        return arguments.Fault;
    }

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
        return arguments.Check(AreApart(us, vs)) && arguments.Pointer(result)
            ? result->Write(Circle3Fitter.Project(view, us, vs))
            : arguments.Fault;
    }

    private static bool AreApart(Span<double> a, Span<double> b, Span<double> c = default) =>
        !a.Overlaps(b) && !a.Overlaps(c) && !b.Overlaps(c);

    /// <summary>The arguments that the two robust fits share.</summary>
    private readonly ref struct RobustCall
    {
        public readonly Points Points;
        public readonly RobustOptions Options;
        public readonly Span<double> Workspace, Weights;
        public readonly int Fault;

        public RobustCall(
            CPoints* points,
            CRobustOptions* options,
            void* workspace,
            nuint size,
            double* weights,
            void* result,
            void* uncertainty
        )
        {
            Arguments arguments = default;
            Points = arguments.Points(points);
            Options = CRobustOptions.Read(options, ref arguments);
            Workspace = arguments.Workspace(workspace, size, Points.Count);
            Weights = arguments.Array(weights, Points.Count);
            arguments.Check(
                AreApart(Workspace, Weights)
                    && (
                        Weights.IsEmpty
                        || AreApart(Weights, new(points->Weights, points->Weights == null ? 0 : Points.Count))
                    )
            );
            arguments.Pointer(result);
            arguments.Optional(uncertainty);
            Fault = arguments.Fault;
        }
    }
}
