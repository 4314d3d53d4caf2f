using System.Runtime.CompilerServices;

namespace CurveFit.Embedded.Tests;

/// <summary>
/// The kernels store several totals at once, and the export format lists sums in order. Both rest on these layouts.
/// </summary>
public class LayoutTests
{
    [Fact]
    public void CircleSumsAreInTheOrderOfTheExportFormat()
    {
        var s = Numbered<MomentSums<Scalar>>();
        AreNumbered<MomentSums<Scalar>>(s.U, s.V, s.UU, s.UV, s.VV, s.UZ, s.VZ, s.ZZ, s.W, s.Count);
        Assert.Equal(Unsafe.SizeOf<MomentSums<Scalar>>(), Unsafe.SizeOf<MomentPass>());
    }

    [Fact]
    public void ConicSumsAreInTheOrderOfTheExportFormat()
    {
        var s = Numbered<ConicSums<Scalar>>();
        AreNumbered<ConicSums<Scalar>>([
            s.U,
            s.V,
            s.UU,
            s.UV,
            s.VV,
            s.UUU,
            s.UUV,
            s.UVV,
            s.VVV,
            s.UUUU,
            s.UUUV,
            s.UUVV,
            s.UVVV,
            s.VVVV,
            s.W,
            s.Count,
        ]);
    }

    [Fact]
    public void AFrameIsItsOriginAndThenItsScales()
    {
        var f = Numbered<Frame<Point3>>();
        AreNumbered<Frame<Point3>>(f.Origin.X, f.Origin.Y, f.Origin.Z, f.Scale, f.WeightScale);
        var g = Numbered<Frame<Point2>>();
        AreNumbered<Frame<Point2>>(g.Origin.X, g.Origin.Y, g.Scale, g.WeightScale);
    }

    [Fact]
    public void NewtonSumsAreInTheOrderOfTheirTotals()
    {
        var s = Numbered<NewtonSums<Scalar>>();
        (Triple<Scalar> g, Symmetric3<Scalar> h) = (s.Gradient, s.Hessian);
        AreNumbered<NewtonSums<Scalar>>(
            g.V0,
            g.V1,
            g.V2,
            s.Multiplier,
            h.M00,
            h.M01,
            h.M02,
            h.M11,
            h.M12,
            h.M22,
            s.Cost
        );
    }

    [Fact]
    public void ErrorAndScatterSumsAreInTheOrderOfTheirTotals()
    {
        var e = Numbered<ErrorSums<Scalar>>();
        Symmetric3<Scalar> m = e.Information;
        AreNumbered<ErrorSums<Scalar>>(
            m.M00,
            m.M01,
            m.M02,
            m.M11,
            m.M12,
            m.M22,
            e.Squares,
            e.Weight,
            e.Count,
            e.Largest,
            e.Ahead,
            e.Behind
        );
        var s = Numbered<ScatterSums>();
        m = s.Squares;
        AreNumbered<ScatterSums>(
            m.M00,
            m.M01,
            m.M02,
            m.M11,
            m.M12,
            m.M22,
            s.First.V0,
            s.First.V1,
            s.First.V2,
            s.Cubes.V0, s.Cubes.V1, s.Cubes.V2, s.Fourths, s.Weight, s.Count
        );
    }

    [Fact]
    public void AFitStartsWithItsOriginAndCoefficients()
    {
        Circle c = Numbered<CircleFit>().Circle;
        AreNumbered<Circle>(c.Origin.X, c.Origin.Y, c.A, c.B, c.C, c.D);
    }

    /// <summary>A struct whose doubles hold 0, 1, 2, ... in the order of memory.</summary>
    private static T Numbered<T>()
        where T : unmanaged
    {
        T value = default;
        Span<double> doubles = Lanes.AsDoubles(ref value);
        for (int i = 0; i < doubles.Length; i++)
        {
            doubles[i] = i;
        }

        return value;
    }

    private static void AreNumbered<T>(params Scalar[] fields) =>
        Assert.Equal(
            Enumerable.Range(0, Unsafe.SizeOf<T>() / sizeof(double)),
            fields.Select(field => (int)field.Value)
        );
}
