using System.Numerics;

namespace CurveFit.Embedded.Native;

/// <summary>The map that takes a fitted ellipsoid onto a sphere.</summary>
internal static unsafe class CorrectionExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_ellipsoid_correction")]
    public static int Correction(CSurface* ellipsoid, double* matrix) => WriteMatrix(ellipsoid, 1, matrix);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_ellipsoid_correction_to_field")]
    public static int CorrectionToField(CSurface* ellipsoid, double fieldStrength, double* matrix) =>
        WriteMatrix(ellipsoid, fieldStrength, matrix);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_ellipsoid_correct")]
    public static int Correct(CSurface* ellipsoid, CPoints* samples) => Apply(ellipsoid, 1, samples);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_ellipsoid_correct_to_field")]
    public static int CorrectToField(CSurface* ellipsoid, double fieldStrength, CPoints* samples) =>
        Apply(ellipsoid, fieldStrength, samples);

    private static SurfaceFit Read(CSurface* ellipsoid, double fieldStrength, ref Arguments arguments)
    {
        SurfaceFit fit = CSurface.Read(ellipsoid, ref arguments);
        arguments.Check(arguments.AreValid && fit.Surface.Kind.Traits().Has(Figure.SemiAxes));
        arguments.Check(Require.IsPositive(fieldStrength));
        return fit;
    }

    private static int WriteMatrix(CSurface* ellipsoid, double fieldStrength, double* matrix)
    {
        Arguments arguments = default;
        SurfaceFit fit = Read(ellipsoid, fieldStrength, ref arguments);
        if (!arguments.Pointer(matrix))
        {
            return arguments.Fault;
        }

        var correction = new EllipsoidCorrection(fit.Surface, fieldStrength);
        *(Axes3*)matrix = new(correction.Row(0), correction.Row(1), correction.Row(2));
        return fit.Status.Code();
    }

    private static int Apply(CSurface* ellipsoid, double fieldStrength, CPoints* samples)
    {
        Arguments arguments = default;
        Points3 view = arguments.Points3(samples);
        SurfaceFit fit = Read(ellipsoid, fieldStrength, ref arguments);
        if (
            arguments.Check(fit.IsUsable)
            && arguments.Check((PointFormat)samples->Type is PointFormat.Double or PointFormat.Single)
        )
        {
            var map = new EllipsoidCorrection(fit.Surface, fieldStrength);
            arguments.Check(
                (PointFormat)samples->Type == PointFormat.Double
                    ? TryApply<double>(map, samples, view.XY)
                    : TryApply<float>(map, samples, view.XY)
            );
        }

        return arguments.Fault;
    }

    /// <summary>False if the samples reach further than a span can.</summary>
    private static bool TryApply<T>(in EllipsoidCorrection map, CPoints* samples, scoped in Points view)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int stride = (int)(view.Stride / sizeof(T)), length = (view.Count - 1) * stride + 1;
        bool fits = view.Count * (long)stride < int.MaxValue;
        if (fits && view.Count > 0)
        {
            map.Apply<T>(new(samples->X, length), new(samples->Y, length), new(samples->Z, length), stride);
        }

        return fits;
    }
}
