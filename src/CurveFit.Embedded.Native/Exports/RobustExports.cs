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
        if (call.Fault != Status.Ok)
        {
            return CEllipse.Refuse(result, call.Fault);
        }

        RobustEllipseFit robust = RobustFitter.FitEllipse(call.Points, call.Weights, call.Workspace, call.Options);
        CEllipseUncertainty.Write(uncertainty, robust.Uncertainty);
        return result->Write(robust.Fit);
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
        if (call.Fault != Status.Ok)
        {
            return call.Fault;
        }

        RobustCircle3Fit robust = RobustFitter.FitCircle3(call.Space, call.Weights, call.Workspace, call.Options);
        CCircleUncertainty.Write(uncertainty, robust.Uncertainty);
        return result->Write(robust.Fit);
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
        if (call.Fault != Status.Ok || !SurfaceOptions.Applies(SurfaceMethod.Geometric, (SurfaceKind)kind))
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
        return CSurface.Write(result, robust.Fit);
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
        if (!arguments.Pointer(count))
        {
            return arguments.Fault;
        }

        var search = new CircleSearch(view, owners, scratch, settings);
        FitStatus status = search.Run((int)capacity, out int written);
        for (int i = 0; i < written; i++)
        {
            CFoundCircle.Write(results + i, search.Describe(i));
        }

        *count = (nuint)written;
        return status.Code();
    }

    private static int FitRound(scoped in RobustCall call, bool isLine, CCircle* result, CCircleUncertainty* errors)
    {
        if (call.Fault != Status.Ok)
        {
            return CCircle.Refuse(result, call.Fault);
        }

        RobustCircleFit robust = isLine
            ? RobustFitter.FitLine(call.Points, call.Weights, call.Workspace, call.Options)
            : RobustFitter.FitCircle(call.Points, call.Weights, call.Workspace, call.Options);
        CCircleUncertainty.Write(errors, robust.Uncertainty);
        return result->Write(robust.Fit);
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
    }
}
