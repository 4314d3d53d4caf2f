using CommunityToolkit.HighPerformance;

namespace CurveFit.Embedded.Tests;

/// <summary>
/// What a batch works out across its lanes must be what each set gives alone, which other tests check.
/// </summary>
public class BatchErrorTests
{
    [SeededProperty(150)]
    public void RaggedSetsGetTheirOwnErrorBarsAndTracks(Seed seed)
    {
        Random random = seed.Random();
        int longest = random.GetItems([8, 22, 70], 1)[0];
        bool isWeighted = random.Next(2) == 0;
        Sample[] each =
        [
            .. Enumerable.Range(0, random.Next(1, 45)).Select(_ => AnySet(random, random.Next(2, longest), isWeighted)),
        ];
        int[] starts = [.. Enumerable.Range(0, each.Length + 1).Select(i => each.Take(i).Sum(set => set.Count))];
        Sample all = Sample.Of(each.SelectMany(set => set.All));
        all = all with { Weights = isWeighted ? [.. each.SelectMany(set => set.Weights!)] : null };
        Agree(PointSets.Ragged(all.View, starts), random);
    }

    [SeededProperty(100)]
    public void SoDoSetsStoredHitByHit(Seed seed)
    {
        Random random = seed.Random();
        (int hits, int sets) = (random.Next(4, 14), random.Next(1, 45));
        Sample[] each = [.. Enumerable.Range(0, sets).Select(_ => AnySet(random, hits, isWeighted: true))];
        ReadOnlySpan2D<double> Table(Func<Sample, double[]> values) =>
            new([.. Enumerable.Range(0, hits * sets).Select(i => values(each[i % sets])[i / sets])], hits, sets);
        Agree(PointSets.HitByHit(Table(set => set.X), Table(set => set.Y)), random);
        Agree(PointSets.HitByHit(Table(set => set.X), Table(set => set.Y), Table(set => set.Weights!)), random);
    }

    [Fact]
    public void AColumnOfTheWrongLengthIsRefused() =>
        Assert.Throws<ArgumentException>(() =>
            CircleFitter.FitColumns(PointSets.Ragged(default, [0, 0, 0]), new() { Radius = new double[3] })
        );

    [SeededProperty(500)]
    public void TheArcIsATurnLessTheWidestGap(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.Arc(random, random.Next(4, 120), random.LogBetween(1e-3, 9), 0);
        sample = sample.Pick(Enumerable.Range(0, sample.Count).OrderBy(i => seed.Value % 2 == 0 ? i : random.Next()));
        double[] angles = [.. sample.All.Select(point => Math.Atan2(point.Y, point.X)).Order()];
        double widest = angles.Zip([.. angles[1..], angles[0] + Math.Tau], (from, to) => to - from).Max();
        double arc = CircleFitter.Uncertainty(sample.View, CircleFitter.Fit(sample.View)).Arc!.Value;
        Check.Near(1, arc / (Math.Tau - widest), 1e-7);
    }

    [SeededProperty(2000)]
    public void OurArctangentIsTheFrameworks(Seed seed)
    {
        Random random = seed.Random();
        (double y, double x) = (
            random.Gaussian() * random.LogBetween(1e-3, 1e3),
            random.Next(20) == 0 ? 0 : random.Gaussian()
        );
        Check.Near(1, Trigonometry.Atan2<Scalar>(y, x).Value / Math.Atan2(y, x), 7e-16);
    }

    /// <summary>Some are broken, some lack hits, and some need a scale of their own.</summary>
    private static Sample AnySet(Random random, int count, bool isWeighted)
    {
        double scale = random.Next(15) == 0 ? 1e40 : 1;
        Sample set = Sample.Arc(random, count, random.Between(0.5, 6), 1e-3 * scale, scale, new(3 * scale, 0));
        set.X[0] = random.Next(15) == 0 ? double.NaN : set.X[0];
        return isWeighted
            ? set with
            {
                Weights = [.. set.X.Select(_ => random.Next(9) == 0 ? 0 : random.LogBetween(0.1, 10))],
            }
            : set;
    }

    private static void Agree(PointSets sets, Random random)
    {
        CircleMethod method = random.GetItems(Check.Methods, 1)[0];
        double? sigma = random.Next(2) == 0 ? null : 2e-3;
        var reference = new Point2(0.5, -1);
        int count = sets.Count;
        (var fits, var bare, var errors) = (new CircleFit[count], new CircleFit[count], new CircleUncertainty[count]);
        (var statuses, var trackStatuses) = (new FitStatus[count], new FitStatus[count]);
        double[][] c = [.. Enumerable.Range(0, 20).Select(_ => new double[count])];
        CircleFitter.Fit(sets, bare, method);
        CircleFitter.FitWithUncertainty(sets, fits, errors, method, sigma);
        CircleFitter.FitColumns(
            sets,
            new()
            {
                Status = statuses,
                CenterX = c[0],
                CenterY = c[1],
                Radius = c[2],
                Curvature = c[3],
                CenterXVariance = c[4],
                CenterYVariance = c[5],
                RadiusVariance = c[6],
                CurvatureVariance = c[7],
                ChiSquare = c[8],
                Rms = c[9],
            },
            method,
            sigma
        );
        TrackParameters.FitColumns(
            sets,
            new()
            {
                Status = trackStatuses,
                Curvature = c[10],
                Direction = c[11],
                ImpactParameter = c[12],
                CurvatureVariance = c[13],
                DirectionVariance = c[14],
                ImpactVariance = c[15],
                CurvatureDirectionCovariance = c[16],
                CurvatureImpactCovariance = c[17],
                DirectionImpactCovariance = c[18],
                ChiSquare = c[19],
            },
            method,
            sigma,
            reference
        );
        Assert.Equal(bare, fits);
        for (int i = 0; i < count; i++)
        {
            CircleUncertainty alone = CircleFitter.Uncertainty(sets[i], fits[i], sigma);
            var track = TrackParameters.From(sets[i], fits[i], reference);
            Assert.Equal(
                (fits[i].Status, alone.Status, track.Status),
                (statuses[i], errors[i].Status, trackStatuses[i])
            );
            if (!fits[i].IsUsable)
            {
                Assert.All(c, column => Assert.True(double.IsNaN(column[i])));
            }
            else if (alone.Residuals.DegreesOfFreedom > 0)
            {
                (Circle circle, Covariance3 round, Covariance3 flat) = (
                    fits[i].Circle,
                    alone.CenterAndRadius,
                    track.Covariance(alone)
                );
                ResidualSummary r = alone.Residuals;
                double[] expected =
                [
                    circle.Center.X,
                    circle.Center.Y,
                    circle.Radius,
                    circle.Curvature,
                    round[0, 0],
                    round[1, 1],
                    round[2, 2],
                    flat[0, 0],
                    r.ChiSquare,
                    r.Rms,
                    track.Curvature,
                    track.Direction,
                    track.ImpactParameter,
                    flat[0, 0],
                    flat[1, 1],
                    flat[2, 2],
                    flat[0, 1],
                    flat[0, 2],
                    flat[1, 2],
                    r.ChiSquare,
                    alone.Arc!.Value,
                    r.Largest!.Value,
                    r.Sigma,
                    round[0, 2],
                ];
                ResidualSummary own = errors[i].Residuals;
                double[] actual =
                [
                    .. c.Select(column => column[i]),
                    errors[i].Arc!.Value,
                    own.Largest!.Value,
                    own.Sigma,
                    errors[i].CenterAndRadius[0, 2],
                ];
                for (int k = 0; k < expected.Length; k++)
                {
                    // A circle's columns of errors come from its moments, which is right to first order in sigma.
                    double share = k is >= 4 and <= 9 ? 0.02 : 1e-6;
                    Check.Near(expected[k], actual[k], share * Math.Abs(expected[k]), $"figure {k} of set {i}");
                }
            }
        }
    }
}
