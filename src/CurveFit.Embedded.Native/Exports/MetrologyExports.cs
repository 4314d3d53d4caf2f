namespace CurveFit.Embedded.Native;

internal static unsafe class MetrologyExports
{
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
        return arguments.Check(cutoff is >= 1 and <= double.MaxValue && Arguments.AreApart(scratch, xs, ys))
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
        return arguments.Check(Arguments.AreApart(scratch, destination))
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
                    && Arguments.AreApart(xs, ys)
            )
        )
        {
            Polar.ToCartesian(turns, reaches, (AngleUnit)unit, xs, ys, nominalRadius);
        }

        return arguments.Fault;
    }
}
