namespace CurveFit.Embedded.Native;

internal static unsafe class WindowExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_window_size")]
    public static nuint Size(nuint capacity) => Bytes(capacity);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_window_init")]
    public static int Init(double* state, nuint size, nuint capacity)
    {
        Arguments arguments = default;
        nuint needed = Bytes(capacity);
        if (
            arguments.Pointer(state)
            && arguments.Check(needed != 0)
            && arguments.Check(size >= needed, Status.TooSmall)
        )
        {
            _ = new CircleWindow(new(state, (int)(needed / sizeof(double))), (int)capacity);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_window_add")]
    public static int Add(double* state, double x, double y, double weight)
    {
        Arguments arguments = default;
        return !TryAttach(state, ref arguments, out CircleWindow window) ? arguments.Fault
            : window.Add(x, y, weight) ? Status.Ok
            : Status.OfSample(x, y, weight);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_window_add_points")]
    public static int AddPoints(double* state, CPoints* points)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        return !TryAttach(state, ref arguments, out CircleWindow window) ? arguments.Fault
            : window.Add(view) == 0 ? Status.Ok
            : StreamSample.FirstFault<Points, Point2>(view).Code();
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_window_counts")]
    public static int Counts(double* state, long* count, long* rejected)
    {
        Arguments arguments = default;
        if (
            TryAttach(state, ref arguments, out CircleWindow window)
            && arguments.Pointer(count)
            && arguments.Pointer(rejected)
        )
        {
            (*count, *rejected) = (window.Count, window.Rejected);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_window_fit")]
    public static int Fit(double* state, int method, double sigma, CCircle* result, CCircleUncertainty* uncertainty)
    {
        Arguments arguments = default;
        CircleMethod chosen = arguments.CircleMethod(method, out int cap);
        double? noise = arguments.Positive(sigma);
        bool wantsUncertainty = arguments.Optional(uncertainty);
        if (!(TryAttach(state, ref arguments, out CircleWindow window) && arguments.Pointer(result)))
        {
            return CCircle.Refuse(result, arguments.Fault);
        }

        CircleFit fit = window.Fit(chosen, cap);
        if (wantsUncertainty)
        {
            CCircleUncertainty.Write(uncertainty, window.Uncertainty(fit, noise));
        }

        return result->Write(fit);
    }

    private static nuint Bytes(nuint capacity) =>
        capacity >= 3 && capacity <= (nuint)CircleWindow.MaxCapacity
            ? Arguments.Bytes(CircleWindow.StorageLength((int)capacity))
            : 0;

    /// <summary>The size was checked when the window was started, and its state says how far it reaches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAttach(double* state, scoped ref Arguments arguments, out CircleWindow window)
    {
        window = default;
        return arguments.Pointer(state)
            && arguments.Check(CircleWindow.TryAttach(new(state, int.MaxValue), out window), Status.InvalidState);
    }
}
