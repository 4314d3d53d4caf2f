#if !EMULATE_512
using System.Runtime.Intrinsics;
#endif

namespace CurveFit.Embedded;

/// <summary>Picks the compiled copy of a pass that suits the CPU and the points.</summary>
internal static class PointScan
{
    /// <summary>
    /// Runs a pass in three copies: separate doubles, any other format, and sets shorter than a vector.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Run<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct =>
        Copies<Points, Frame, TPass>.General(points, points, frame, ref pass);

    /// <inheritdoc cref="Run{TPass}(in Points, in Frame, ref TPass)"/>
    [MethodImpl(Inline)]
    public static void Run<TPass>(scoped in Points3 points, scoped in Frame3 frame, scoped ref TPass pass)
        where TPass : ISpacePass, allows ref struct =>
        Copies<Points3, Frame3, TPass>.General(points.XY, points, frame, ref pass);

    /// <summary>Runs a pass in one more copy, for separate doubles without weights.</summary>
    [MethodImpl(Inline)]
    public static void RunOnDoubles<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct
    {
        if (points.Format == PointFormat.Double && IsPlain(points, frame.IsUnscaled))
        {
            Copies<Points, Frame, TPass>.Wide<SeparateLayout<double>, Unweighted>(points, frame, ref pass);
        }
        else
        {
            Run(points, frame, ref pass);
        }
    }

    /// <summary>Runs a pass in two copies, for at least one vector of points without weights.</summary>
    [MethodImpl(Inline)]
    public static void RunOnDoublesOrAny<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct
    {
        if (points.Format == PointFormat.Double && frame.IsUnscaled)
        {
            Copies<Points, Frame, TPass>.Wide<SeparateLayout<double>, Unweighted>(points, frame, ref pass);
        }
        else
        {
            Copies<Points, Frame, TPass>.Wide<AnyLayout, Weighted>(points, frame, ref pass);
        }
    }

    /// <summary>
    /// Runs a pass that is hot enough to deserve a further copy for each format of unweighted points.
    /// </summary>
    [MethodImpl(Inline)]
    public static void RunSpecialised<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct
    {
        if (points.Format == PointFormat.Double && IsPlain(points, frame.IsUnscaled))
        {
            Copies<Points, Frame, TPass>.Wide<SeparateLayout<double>, Unweighted>(points, frame, ref pass);
        }
        else
        {
            RunOtherFormats(points, frame, ref pass);
        }
    }

    /// <summary>
    /// The same in space, for the formats that are common there: columns of doubles, and records of floats.
    /// </summary>
    [MethodImpl(Inline)]
    public static void RunSpecialised<TPass>(scoped in Points3 points, scoped in Frame3 frame, scoped ref TPass pass)
        where TPass : ISpacePass, allows ref struct
    {
        bool isPlain = IsPlain(points.XY, frame.IsUnscaled);
        if (isPlain && points.XY.Format == PointFormat.Double)
        {
            Copies<Points3, Frame3, TPass>.Wide<SeparateLayout<double>, Unweighted>(points, frame, ref pass);
        }
        else if (isPlain && points.XY.Format == (PointFormat.Strided | PointFormat.Single))
        {
            Copies<Points3, Frame3, TPass>.Wide<StridedLayout<float>, Unweighted>(points, frame, ref pass);
        }
        else
        {
            Run(points, frame, ref pass);
        }
    }

    [MethodImpl(Inline)]
    private static bool IsPlain(scoped in Points points, bool isUnscaled) =>
        points.Count >= Lanes.Width && !points.HasWeights && isUnscaled;

    [MethodImpl(Kernel)]
    private static void RunOtherFormats<TPass>(scoped in Points points, scoped in Frame frame, scoped ref TPass pass)
        where TPass : IPointPass, allows ref struct
    {
        if (!IsPlain(points, frame.IsUnscaled))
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
        if ((points.Format & PointFormat.Strided) != 0)
        {
            Copies<Points, Frame, TPass>.Wide<StridedLayout<TElement>, Unweighted>(points, frame, ref pass);
        }
        else if ((points.Format & PointFormat.Interleaved) != 0)
        {
            Copies<Points, Frame, TPass>.Wide<InterleavedLayout<TElement>, Unweighted>(points, frame, ref pass);
        }
        else
        {
            Copies<Points, Frame, TPass>.Wide<SeparateLayout<TElement>, Unweighted>(points, frame, ref pass);
        }
    }

    private static class Copies<TPoints, TFrame, TPass>
        where TPoints : allows ref struct
        where TPass : IPass<TPoints, TFrame>, allows ref struct
    {
        [MethodImpl(Inline)]
        public static void General(
            scoped in Points layout,
            scoped in TPoints points,
            scoped in TFrame frame,
            scoped ref TPass pass
        )
        {
            if (layout.Count < Lanes.Width)
            {
                pass.Run<Scalar, AnyLayout, Weighted>(points, frame);
            }
            else if (layout.Format == PointFormat.Double)
            {
                Wide<SeparateLayout<double>, Weighted>(points, frame, ref pass);
            }
            else
            {
                Wide<AnyLayout, Weighted>(points, frame, ref pass);
            }
        }

        [MethodImpl(Inline)]
        public static void Wide<TLayout, TWeighting>(
            scoped in TPoints points,
            scoped in TFrame frame,
            scoped ref TPass pass
        )
            where TLayout : IPointLayout
            where TWeighting : IWeighting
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
}
