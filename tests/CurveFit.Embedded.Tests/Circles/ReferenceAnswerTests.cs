namespace CurveFit.Embedded.Tests;

public class ReferenceAnswerTests
{
    public static TheoryData<string> HardCases => HardCase.Names;

    [Theory]
    [MemberData(nameof(HardCases))]
    public void HardCasesMatchTheOracle(string name)
    {
        foreach (HardCase hard in HardCase.Named(name))
        {
            foreach ((CircleMethod method, HardCase.Answer answer) in hard.Expected)
            {
                CircleFit fit = CircleFitter.Fit(hard.Sample.View, method);
                hard.Verify(method, fit);
                Check.Near(
                    answer.Rms,
                    CircleFitter.Uncertainty(hard.Sample.View, fit).Residuals.Rms,
                    1e-11 * answer.Spread,
                    "rms"
                );
            }
        }
    }

    /// <summary>Gander, Golub and Strebel, BIT 34 (1994).</summary>
    [Theory]
    [InlineData(CircleMethod.Kasa, 4.742331288344, 3.835122699387, 4.108761522345)]
    [InlineData(CircleMethod.Pratt, 4.615481516847, 2.807354397193, 4.911301596887)]
    [InlineData(CircleMethod.Taubin, 4.613932693879, 2.795209346931, 4.879212845616)]
    [InlineData(CircleMethod.Hyper, 4.615481516847, 2.807354397193, 4.827575176380)]
    [InlineData(CircleMethod.Graf, 4.862926097322, 3.229164387433, 4.469522509785)]
    [InlineData(CircleMethod.Geometric, 4.739782410906, 2.983532699292, 4.714226037792)]
    public void GanderGolubStrebel(CircleMethod method, double a, double b, double radius)
    {
        Circle circle = CircleFitter.Fit([1, 2, 5, 7, 9, 3], [7, 6, 8, 7, 5, 7], method).Usable();
        Check.Near(new Point2(a, b), circle.Center, 2e-12);
        Check.Near(radius, circle.Radius, 2e-12);
    }

    [Fact]
    public void ChernovsWrongValleyIsLeftThroughTheLine()
    {
        var sample = new Sample([0, 1, -1, 10, -10], [2, -1.001, -1.001, 0.001, 0.001]);
        Check.Near(new Point2(0, 1237), CircleFitter.Fit(sample.View, CircleMethod.Taubin).Usable().Center, 1);
        CircleFit fit = CircleFitter.Fit(sample.View);
        Check.Near(new Point2(0, -3283.3), fit.Usable().Center, 0.05);
        Check.Near(1.095786, CircleFitter.Uncertainty(sample.View, fit).Residuals.Rms, 5e-7);
    }

    [OutsideDataFact]
    public void NistCircles()
    {
        Assert.Equal(15, OutsideData.Nist("nist-circle2d").Count());
        foreach ((double[][] rows, double[] answer) in OutsideData.Nist("nist-circle2d"))
        {
            int[] axes = [.. Enumerable.Range(0, 3).Where(axis => answer[3 + axis] == 0)];
            Circle circle = CircleFitter
                .Fit(Sample.Of(rows.Select(row => new Point2(row[axes[0]], row[axes[1]]))).View)
                .Usable();
            double radius = answer[6] / 2;
            Check.Near(radius, circle.Radius, 1e-10 * radius);
            Check.Near(new Point2(answer[axes[0]], answer[axes[1]]), circle.Center, 1e-10 * radius);
        }
    }

    [OutsideDataFact]
    public void CmmBore()
    {
        Circle circle = CircleFitter.Fit(OutsideData.Points("qif-cmm/circle261.csv").View).Usable();
        Check.Near(new Point2(-33.202287934878, -4.336695992982), circle.Center, 1e-8);
        Check.Near(12.095569950907, 2 * (circle.Radius + 2.49978271104), 1e-8);
    }

    [OutsideDataFact]
    public void ResonatorAndSurvey()
    {
        Check.Near(
            0.00527595021844,
            CircleFitter.Fit(OutsideData.Points("npl-vna/Figure6b.txt", 1, 2).View).Usable().Radius,
            1e-14
        );
        Circle survey = CircleFitter.Fit(OutsideData.Points("survey/circletest1.txt").View).Usable();
        Check.Near(new Point2(635.822328172, 271.506298901), survey.Center, 1e-9);
        Check.Near(1.57977525187, survey.Radius, 1e-11);
    }
}
