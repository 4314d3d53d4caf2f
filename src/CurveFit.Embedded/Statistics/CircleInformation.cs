namespace CurveFit.Embedded;

/// <summary>Gathers the information matrix Σ w·∇θP·∇θPᵀ / ‖∇P‖² of a circle, whose inverse is the KCR bound.</summary>
internal static class CircleInformation
{
    /// <summary>From the points, each projected onto the circle.</summary>
    public static CircleUncertainty FromPoints(scoped in Points points, in CircleFit fit, double? sigma)
    {
        Require.PositiveOrAbsent(sigma);
        if (!fit.IsUsable)
        {
            return new(fit.Status);
        }

        FitStatus status = Moments.Of(points, out Moments moments);
        if (status != FitStatus.Ok)
        {
            return new(status);
        }

        var pass = new Pass { Circle = fit.Circle.AnchoredIn(moments.Frame) };
        PointScan.Run(points, moments.Frame, ref pass);
        var residuals = new ResidualSummary(moments.Frame, pass.Squares, moments.Sums.W.Value, moments.Count - Parameters(fit), pass.Largest, sigma);
        return new(fit, moments.Frame, pass.Information, residuals, ArcCoverage.Measure(points, moments.Frame, pass.Circle));
    }

    private static int Parameters(in CircleFit fit) => fit.Model == CircleModel.Free ? 3 : 2;

    private struct Pass : IPointPass
    {
        public AnchoredCircle<Scalar> Circle;
        public Symmetric3<Scalar> Information;
        public double Squares, Largest;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            AnchoredCircle<T> circle = AnchoredCircle<T>.Broadcast(Circle);
            Symmetric3<T> information = default;
            T squares = default, largest = default;
            while (cursor.Next(out T u, out T v, out T w))
            {
                circle.ToLocal(u, v, out T s, out T h);
                Triple<T> gradient = circle.Project(s, h, out T distance);
                information.AddOuter(w, gradient.V0, gradient.V1, gradient.V2);
                squares = T.MulAdd(w * distance, distance, squares);
                largest = T.Max(largest, T.Abs(distance) & (w > 0.0));
            }

            information.Total(out Information);
            Squares = squares.Total();
            Largest = largest.Largest();
        }
    }
}
