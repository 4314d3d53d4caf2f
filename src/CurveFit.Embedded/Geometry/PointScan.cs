#if !EMULATE_512
using System.Runtime.Intrinsics;
#endif

namespace CurveFit.Embedded;

/// <summary>One pass over a set of points, written once for every vector width and layout.</summary>
internal interface IPointPass
{
    void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting;
}

/// <summary>Picks the compiled copy of a pass that suits the CPU and the points.</summary>
internal static class PointScan
{
    /// <summary>
    /// Runs a pass in three copies: separate doubles, any other format, and sets shorter than a vector.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Run<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct
    {
        if (points.Count < Lanes.Width)
        {
            pass.Run<Scalar, AnyLayout, Weighted>(points, frame);
        }
        else if (points.Format == PointFormat.Double)
        {
            RunWide<SeparateLayout<double>, Weighted, TPass>(points, frame, ref pass);
        }
        else
        {
            RunWide<AnyLayout, Weighted, TPass>(points, frame, ref pass);
        }
    }

    /// <summary>
    /// Runs a pass that is hot enough to deserve a further copy for each format of unweighted points.
    /// </summary>
    [MethodImpl(Inline)]
    public static void RunSpecialised<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct
    {
        if (points.Format == PointFormat.Double && IsPlain(points, frame))
        {
            RunWide<SeparateLayout<double>, Unweighted, TPass>(points, frame, ref pass);
        }
        else
        {
            RunOtherFormats(points, frame, ref pass);
        }
    }

    [MethodImpl(Inline)]
    private static bool IsPlain(scoped in Points points, scoped in Frame frame) =>
        points.Count >= Lanes.Width && !points.HasWeights && frame.IsUnscaled;

    [MethodImpl(Kernel)]
    private static void RunOtherFormats<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct
    {
        if (!IsPlain(points, frame))
        {
            Run(points, frame, ref pass);
            return;
        }

        switch (points.Format & PointFormat.Element)
        {
            case PointFormat.Double:
                RunLayout<double, TPass>(points, frame, ref pass);
                break;
            case PointFormat.Single:
                RunLayout<float, TPass>(points, frame, ref pass);
                break;
            case PointFormat.Int32:
                RunLayout<int, TPass>(points, frame, ref pass);
                break;
            default:
                RunLayout<short, TPass>(points, frame, ref pass);
                break;
        }
    }

    [MethodImpl(Inline)]
    private static void RunLayout<TElement, TPass>(
        scoped in Points points,
        scoped in Frame frame,
        scoped ref TPass pass
    )
        where TElement : unmanaged
        where TPass : IPointPass, allows ref struct
    {
        if (points.Format >= PointFormat.Strided)
        {
            RunWide<StridedLayout<TElement>, Unweighted, TPass>(points, frame, ref pass);
        }
        else if (points.Format >= PointFormat.Interleaved)
        {
            RunWide<InterleavedLayout<TElement>, Unweighted, TPass>(points, frame, ref pass);
        }
        else
        {
            RunWide<SeparateLayout<TElement>, Unweighted, TPass>(points, frame, ref pass);
        }
    }

    [MethodImpl(Inline)]
    private static void RunWide<TLayout, TWeighting, TPass>(
        scoped in Points points,
        scoped in Frame frame,
        scoped ref TPass pass
    )
        where TLayout : IPointLayout
        where TWeighting : IWeighting
        where TPass : IPointPass, allows ref struct
    {
#if EMULATE_512
        pass.Run<Lanes512, TLayout, TWeighting>(points, frame);
#else
        if (Vector512.IsHardwareAccelerated)
        {
            pass.Run<Lanes512, TLayout, TWeighting>(points, frame);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            pass.Run<Lanes256, TLayout, TWeighting>(points, frame);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            pass.Run<Lanes128, TLayout, TWeighting>(points, frame);
        }
        else
        {
            pass.Run<Scalar, TLayout, TWeighting>(points, frame);
        }
#endif
    }
}
