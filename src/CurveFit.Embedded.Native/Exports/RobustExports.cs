namespace CurveFit.Embedded.Native;

internal static unsafe class RobustExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle_robust")]
    public static int FitCircle(
        CPoints* points,
        CRobustOptions* options,
        void* workspace,
        nuint size,
        double* weights,
        CCircle* result,
        CCircleUncertainty* uncertainty
    ) => FitRound(new(points, options, workspace, size, weights, result, uncertainty), false, result, uncertainty);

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
        if (call.FaultForCurve(takesRadius: false) is not Status.Ok and var fault)
        {
            return CEllipse.Refuse(result, fault);
        }

        RobustEllipseFit robust = RobustFitter.FitEllipse(call.Points, call.Weights, call.Workspace, call.Options);
        CEllipseUncertainty.Write(uncertainty, robust.Uncertainty);
        result->Write(robust.Fit);
        result->Trials = robust.Trials;
        return result->Status;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_line_robust")]
    public static int FitLine(
        CPoints* points,
        CRobustOptions* options,
        void* workspace,
        nuint size,
        double* weights,
        CCircle* result,
        CCircleUncertainty* uncertainty
    ) => FitRound(new(points, options, workspace, size, weights, result, uncertainty), true, result, uncertainty);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle3_robust")]
    public static int FitCircle3(
        CPoints* points,
        CRobustOptions* options,
        void* workspace,
        nuint size,
        double* weights,
        CCircle3* result,
        CCircleUncertainty* uncertainty
    )
    {
        var call = new RobustCall(points, options, workspace, size, weights, result, uncertainty, isSpatial: true);
        if (call.FaultForCurve(takesRadius: true) is not Status.Ok and var fault)
        {
            return fault;
        }

        RobustCircle3Fit robust = RobustFitter.FitCircle3(call.Space, call.Weights, call.Workspace, call.Options);
        CCircleUncertainty.Write(uncertainty, robust.Uncertainty);
        result->Write(robust.Fit);
        result->InPlane.Trials = robust.Trials;
        return result->InPlane.Status;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_surface_robust")]
    public static int FitSurface(
        CPoints* points,
        int kind,
        CRobustOptions* options,
        void* workspace,
        nuint size,
        double* weights,
        CSurface* result,
        CSurfaceUncertainty* uncertainty
    )
    {
        var call = new RobustCall(points, options, workspace, size, weights, result, uncertainty, isSpatial: true);
        if (call.Fault != Status.Ok || call.Options.Known.Fault((SurfaceKind)kind) is not null)
        {
            return CSurface.Refuse(result, call.Fault != Status.Ok ? call.Fault : Status.InvalidArgument);
        }

        RobustSurfaceFit robust = RobustFitter.FitSurface(
            call.Space,
            (SurfaceKind)kind,
            call.Weights,
            call.Workspace,
            call.Options
        );
        CSurfaceUncertainty.Write(uncertainty, robust.Uncertainty);
        CSurface.Write(result, robust.Fit);
        result->Trials = robust.Trials;
        return result->Status;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_find_circles")]
    public static int Find(
        CPoints* points,
        CFindOptions* options,
        void* workspace,
        nuint size,
        int* labels,
        CFoundCircle* results,
        nuint capacity,
        nuint* count
    )
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        FindOptions settings = CFindOptions.Read(options, ref arguments);
        Span<double> scratch = arguments.Workspace(workspace, size, view.Count);
        Span<int> owners = arguments.Array(labels, (nuint)view.Count);
        arguments.Array(results, capacity);
        arguments.Check(
            labels + owners.Length <= workspace || labels >= (double*)workspace + scratch.Length || owners.IsEmpty
        );
        if (!arguments.PointerToWords(count))
        {
            return arguments.Fault;
        }

        FitStatus status =
            CircleSearch.Run(view, owners, scratch, settings, new FoundSink(results, (int)capacity), out int written);
        *count = (nuint)written;
        return status.Code();
    }

    private static int FitRound(scoped in RobustCall call, bool isLine, CCircle* result, CCircleUncertainty* errors)
    {
        if (call.FaultForCurve(takesRadius: !isLine) is not Status.Ok and var fault)
        {
            return CCircle.Refuse(result, fault);
        }

        bool needsErrors = errors != null;
        RobustCircleFit robust = isLine
            ? RobustFitter.FitRound<RobustLine>(call.Points, call.Weights, call.Workspace, call.Options, needsErrors)
            : RobustFitter.FitRound<RobustCircle>(call.Points, call.Weights, call.Workspace, call.Options, needsErrors);
        CCircleUncertainty.Write(errors, robust.Uncertainty);
        result->Write(robust.Fit);
        result->Trials = robust.Trials;
        return result->Status;
    }

    private readonly struct FoundSink(CFoundCircle* results, int capacity) : IFoundSink
    {
        public int Capacity => capacity;

        public void Put(int index, in FoundCircle circle) => CFoundCircle.Write(results + index, circle);
    }

    /// <summary>The arguments that the robust fits share.</summary>
    private readonly ref struct RobustCall
    {
        public readonly Points Points;
        public readonly Points3 Space;
        public readonly RobustOptions Options;
        public readonly Span<double> Workspace,
            Weights;
        public readonly int Fault;

        public RobustCall(
            CPoints* points,
            CRobustOptions* options,
            void* workspace,
            nuint size,
            double* weights,
            void* result,
            void* uncertainty,
            bool isSpatial = false
        )
        {
            Arguments arguments = default;
            Space = isSpatial ? arguments.Points3(points) : default;
            Points = isSpatial ? Space.XY : arguments.Points(points);
            Options = CRobustOptions.Read(options, ref arguments);
            Workspace = arguments.Workspace(workspace, size, Points.Count);
            Weights = arguments.Array(weights, Points.Count);
            arguments.Check(
                Arguments.AreApart(Workspace, Weights)
                    && (
                        Weights.IsEmpty
                        || Arguments.AreApart(Weights, new(points->Weights, points->Weights == null ? 0 : Points.Count))
                    )
            );
            arguments.Pointer(result);
            arguments.Optional(uncertainty);
            Fault = arguments.Fault;
        }

        public int FaultForCurve(bool takesRadius) =>
            Fault == Status.Ok && Options.FaultForCurve(takesRadius) is not null ? Status.InvalidArgument : Fault;
    }
}
