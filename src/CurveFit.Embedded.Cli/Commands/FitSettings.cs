using System.Collections;

namespace CurveFit.Embedded.Cli;

/// <summary>What the user asked to have fitted, and the library calls that do it.</summary>
internal sealed record FitSettings(
    string Shape,
    string Method,
    double? Sigma = null,
    double? Radius = null,
    RobustOptions? Robust = null
)
{
    /// <summary>
    /// One outcome for each group. They are made as they are read, so a million groups cost little memory.
    /// </summary>
    public IReadOnlyList<FitOutcome> FitAll(PointTable table)
    {
        if (!table.HasGroups)
        {
            return [Fit(table.Set(0))];
        }

        if (Shape != "circle" || Radius is not null || Robust is not null)
        {
            return new LazyList(table, index => Fit(table.Set(index)));
        }

        var fits = new CircleFit[table.Keys.Count];
        CircleFitter.Fit(
            PointSets.Ragged(table.Cloud(0, table.Count).Flat, table.Starts),
            fits,
            Names.CircleMethods[Method]
        );
        return new LazyList(table, index => Described(table.Set(index), fits[index]));
    }

    private FitOutcome Fit(PointCloud points)
    {
        if (Robust is { } options)
        {
            return FitRobustly(points, options);
        }

        if (Shape == "ellipse")
        {
            EllipseFit fit = EllipseFitter.Fit(points.Flat, Names.EllipseMethods[Method]);
            return new EllipseOutcome(this, fit, EllipseFitter.Uncertainty(points.Flat, fit, Sigma))
            {
                Points = points,
            };
        }

        var circleOptions = new CircleFitOptions { Method = Names.CircleMethods[Method], Radius = Radius };
        if (Shape == "circle3d")
        {
            double[] projected = new double[Circle3Fitter.WorkspaceLength(points.Count)];
            Circle3Fit fit = Circle3Fitter.Fit(points.Spatial, projected, circleOptions);
            var flat = new PointCloud(
                new(projected, 0, points.Count),
                new(projected, points.Count, points.Count),
                default,
                points.Weights
            );
            return new Circle3Outcome(this, fit, CircleFitter.Uncertainty(flat.Flat, fit.InPlane, Sigma))
            {
                Points = flat,
            };
        }

        return Described(
            points,
            Shape == "line" ? CircleFitter.FitLine(points.Flat) : CircleFitter.Fit(points.Flat, circleOptions)
        );
    }

    private CircleOutcome Described(PointCloud points, CircleFit fit) =>
        new(this, fit, CircleFitter.Uncertainty(points.Flat, fit, Sigma)) { Points = points };

    private FitOutcome FitRobustly(PointCloud points, RobustOptions options)
    {
        double[] weights = new double[points.Count];
        double[] workspace = new double[RobustFitter.WorkspaceLength(points.Count)];
        if (Shape == "ellipse")
        {
            RobustEllipseFit ellipse = RobustFitter.FitEllipse(points.Flat, weights, workspace, options);
            return new EllipseOutcome(this, ellipse.Fit, ellipse.Uncertainty)
            {
                Points = points,
                RobustWeights = weights,
                Threshold = ellipse.Threshold,
            };
        }

        RobustCircleFit circle = RobustFitter.FitCircle(points.Flat, weights, workspace, options);
        return new CircleOutcome(this, circle.Fit, circle.Uncertainty)
        {
            Points = points,
            RobustWeights = weights,
            Threshold = circle.Threshold,
        };
    }

    private sealed class LazyList(PointTable table, Func<int, FitOutcome> fit) : IReadOnlyList<FitOutcome>
    {
        public int Count => table.Keys.Count;

        public FitOutcome this[int index]
        {
            get
            {
                FitOutcome outcome = fit(index);
                outcome.Group = table.Keys[index];
                return outcome;
            }
        }

        public IEnumerator<FitOutcome> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
