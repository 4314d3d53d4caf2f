namespace CurveFit.Embedded.Native;

internal static unsafe class SurfaceAccumulatorExports
{
    /// <summary>More than is needed, so that hosts that fixed it at compile time survive growth.</summary>
    private const int StateBytes = 3072;

    private const long Mark = 0x31_6563_6166_7275;

    private static nuint Bytes => (nuint)Math.Max(StateBytes, sizeof(State));

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_size")]
    public static nuint Size() => Bytes;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_init")]
    public static int Init(State* state, nuint size, double forgettingFactor) =>
        forgettingFactor is > 0 and <= 1 ? Start(state, size, new(forgettingFactor)) : Status.InvalidArgument;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_add_points")]
    public static int AddPoints(State* state, CPoints* points)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(points);
        return !IsLive(state, ref arguments) ? arguments.Fault
            : state->Sums.Add(view) == 0 ? Status.Ok
            : StreamSample.FirstFault<Points3, Point3>(view).Code();
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_merge")]
    public static int Merge(State* state, State* other)
    {
        Arguments arguments = default;
        if (
            IsLive(state, ref arguments)
            && IsLive(other, ref arguments)
            && arguments.Check(state->Sums.ForgettingFactor == other->Sums.ForgettingFactor)
        )
        {
            state->Sums.Merge(other->Sums);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_counts")]
    public static int Counts(State* state, long* count, long* rejected)
    {
        Arguments arguments = default;
        if (IsLive(state, ref arguments) && arguments.Pointer(count) && arguments.Pointer(rejected))
        {
            (*count, *rejected) = (state->Sums.Count, state->Sums.Rejected);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_fit")]
    public static int Fit(
        State* state,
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
        if (!(IsLive(state, ref arguments) && arguments.Pointer(result)))
        {
            return CSurface.Refuse(result, arguments.Fault);
        }

        SurfaceFit fit = state->Sums.Fit((SurfaceKind)kind, (SurfaceMethod)method);
        if (wantsUncertainty)
        {
            CSurfaceUncertainty.Write(uncertainty, state->Sums.Uncertainty(fit, noise));
        }

        return CSurface.Write(result, fit);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_export_length")]
    public static nuint ExportLength() => (nuint)SurfaceAccumulator.ExportLength;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_export")]
    public static int Export(State* state, double* numbers, nuint length)
    {
        Arguments arguments = default;
        Span<double> destination = arguments.Array(numbers, length);
        if (
            IsLive(state, ref arguments)
            && arguments.Check(destination.Length >= SurfaceAccumulator.ExportLength, Status.TooSmall)
        )
        {
            state->Sums.Export(destination);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_surface_accumulator_import")]
    public static int Import(State* state, nuint size, double* numbers, nuint length)
    {
        Arguments arguments = default;
        bool isRead = SurfaceAccumulator.TryImport(arguments.Array(numbers, length), out SurfaceAccumulator sums);
        return arguments.Check(isRead) ? Start(state, size, sums) : arguments.Fault;
    }

    private static int Start(State* state, nuint size, in SurfaceAccumulator sums)
    {
        Arguments arguments = default;
        if (arguments.Pointer(state) && arguments.Check(size >= Bytes, Status.TooSmall))
        {
            (state->Mark, state->Sums) = (Mark, sums);
        }

        return arguments.Fault;
    }

    private static bool IsLive(State* state, ref Arguments arguments) =>
        arguments.Pointer(state)
        && arguments.Check(state->Mark == Mark && state->Sums.ForgettingFactor is > 0 and <= 1, Status.InvalidState);

    internal struct State
    {
        public long Mark;
        public SurfaceAccumulator Sums;
    }
}
