namespace CurveFit.Embedded.Native;

internal static unsafe class AccumulatorExports
{
    /// <summary>More than either shape needs, so that hosts that fixed it at compile time survive growth.</summary>
    private const int StateBytes = 1024;

    internal const int CircleShape = 0, EllipseShape = 1;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_size")]
    public static nuint Size() => (nuint)Math.Max(StateBytes, sizeof(State));

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_init")]
    public static int Init(State* state, nuint size, int shape, double forgettingFactor)
    {
        Arguments arguments = default;
        if (CanHold(state, size, shape, ref arguments) && arguments.Check(forgettingFactor is > 0 and <= 1))
        {
            *state =
                shape == CircleShape
                    ? new(new CircleAccumulator(forgettingFactor))
                    : new(new EllipseAccumulator(forgettingFactor));
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_add")]
    public static int Add(State* state, double x, double y, double weight)
    {
        // Reading the floating-point mode takes half of this call, so the usual state is recognised in few steps.
        if (Arguments.IsUsable(state) && state->IsCircle && !state->Circle.Stream.Forgets)
        {
            return state->Circle.Stream.Add(new(x, y), weight) ? Status.Ok : Status.OfSample(x, y, weight);
        }

        Arguments arguments = default;
        return !IsLive(state, ref arguments) ? arguments.Fault
            : (state->IsCircle ? state->Circle.Add(x, y, weight) : state->Ellipse.Add(x, y, weight)) ? Status.Ok
            : Status.OfSample(x, y, weight);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_add_points")]
    public static int AddPoints(State* state, CPoints* points)
    {
        Arguments arguments = default;
        Points view = arguments.Points(points);
        return !IsLive(state, ref arguments) ? arguments.Fault
            : (state->IsCircle ? state->Circle.Add(view) : state->Ellipse.Add(view)) == 0 ? Status.Ok
            : StreamSample.FirstFault<Points, Point2>(view).Code();
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_merge")]
    public static int Merge(State* state, State* other)
    {
        Arguments arguments = default;
        if (
            !(
                IsLive(state, ref arguments)
                && IsLive(other, ref arguments)
                && arguments.Check(state->Mark == other->Mark && state->Factor == other->Factor)
            )
        )
        {
            return arguments.Fault;
        }

        if (state->IsCircle)
        {
            state->Circle.Merge(other->Circle);
        }
        else
        {
            state->Ellipse.Merge(other->Ellipse);
        }

        return Status.Ok;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_counts")]
    public static int Counts(State* state, long* count, long* rejected)
    {
        Arguments arguments = default;
        if (IsLive(state, ref arguments) && arguments.Pointer(count) && arguments.Pointer(rejected))
        {
            (*count, *rejected) = state->IsCircle
                ? (state->Circle.Count, state->Circle.Rejected)
                : (state->Ellipse.Count, state->Ellipse.Rejected);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_fit_circle")]
    public static int FitCircle(
        State* state,
        int method,
        double sigma,
        CCircle* result,
        CCircleUncertainty* uncertainty
    )
    {
        Arguments arguments = default;
        CircleMethod chosen = arguments.CircleMethod(method);
        double? noise = arguments.Positive(sigma);
        bool wantsUncertainty = arguments.Optional(uncertainty);
        if (
            !(
                IsLive(state, ref arguments)
                && arguments.Check(state->IsCircle, Status.InvalidState)
                && arguments.Check(!chosen.IsIterative())
                && arguments.Pointer(result)
            )
        )
        {
            return CCircle.Refuse(result, arguments.Fault);
        }

        CircleFit fit = state->Circle.Fit(chosen);
        if (wantsUncertainty)
        {
            CCircleUncertainty.Write(uncertainty, state->Circle.Uncertainty(fit, noise));
        }

        return result->Write(fit);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_fit_ellipse")]
    public static int FitEllipse(State* state, int method, CEllipse* result)
    {
        Arguments arguments = default;
        EllipseMethod chosen = arguments.EllipseMethod(method);
        return
            IsLive(state, ref arguments)
            && arguments.Check(!state->IsCircle, Status.InvalidState)
            && arguments.Check(!chosen.IsIterative())
            && arguments.Pointer(result)
            ? result->Write(state->Ellipse.Fit(chosen))
            : CEllipse.Refuse(result, arguments.Fault);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_export_length")]
    public static nuint ExportLength(int shape) =>
        (nuint)(
            shape == CircleShape ? CircleAccumulator.ExportLength
            : shape == EllipseShape ? EllipseAccumulator.ExportLength
            : 0
        );

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_export")]
    public static int Export(State* state, double* numbers, nuint length)
    {
        Arguments arguments = default;
        Span<double> destination = arguments.Array(numbers, length);
        if (
            !(
                IsLive(state, ref arguments)
                && arguments.Check(
                    destination.Length
                        >= (state->IsCircle ? CircleAccumulator.ExportLength : EllipseAccumulator.ExportLength),
                    Status.TooSmall
                )
            )
        )
        {
            return arguments.Fault;
        }

        if (state->IsCircle)
        {
            state->Circle.Export(destination);
        }
        else
        {
            state->Ellipse.Export(destination);
        }

        return Status.Ok;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_accumulator_import")]
    public static int Import(State* state, nuint size, int shape, double* numbers, nuint length)
    {
        Arguments arguments = default;
        Span<double> source = arguments.Array(numbers, length);
        (CircleAccumulator circle, EllipseAccumulator ellipse) = (default, default);
        if (
            CanHold(state, size, shape, ref arguments)
            && arguments.Check(
                shape == CircleShape
                    ? CircleAccumulator.TryImport(source, out circle)
                    : EllipseAccumulator.TryImport(source, out ellipse)
            )
        )
        {
            *state = shape == CircleShape ? new(circle) : new(ellipse);
        }

        return arguments.Fault;
    }

    private static bool CanHold(State* state, nuint size, int shape, ref Arguments arguments) =>
        arguments.Pointer(state)
        && arguments.Check(size >= (nuint)Math.Max(StateBytes, sizeof(State)), Status.TooSmall)
        && arguments.Check(shape is CircleShape or EllipseShape);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLive(State* state, ref Arguments arguments) =>
        arguments.Pointer(state)
        && arguments.Check(
            state->Mark is State.CircleMark or State.EllipseMark && state->Factor is > 0 and <= 1,
            Status.InvalidState
        );

    [StructLayout(LayoutKind.Explicit)]
    internal struct State
    {
        public const long CircleMark = 0x31_656C_6372_6943, EllipseMark = 0x31_7370_696C_6C45;

        [FieldOffset(0)]
        public long Mark;

        [FieldOffset(8)]
        public CircleAccumulator Circle;

        [FieldOffset(8)]
        public EllipseAccumulator Ellipse;

        public State(in CircleAccumulator circle) => (Mark, Circle) = (CircleMark, circle);

        public State(in EllipseAccumulator ellipse) => (Mark, Ellipse) = (EllipseMark, ellipse);

        public readonly bool IsCircle => Mark == CircleMark;

        public readonly double Factor => IsCircle ? Circle.ForgettingFactor : Ellipse.ForgettingFactor;
    }
}
