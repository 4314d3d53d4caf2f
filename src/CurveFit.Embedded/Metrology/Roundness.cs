namespace CurveFit.Embedded;

/// <summary>
/// How round a profile is, by the definitions of ISO 12181. The circles are exact optima, not those of the linearised
/// problem. No conformance to the standard is claimed. Nothing allocates, and a weight of zero leaves a point out.
/// </summary>
public static class Roundness
{
    /// <summary>
    /// The four reference circles of the points, in any order. To filter them first, see <see cref="Filter"/>.
    /// </summary>
    public static RoundnessResult Evaluate(scoped in Points points, in RoundnessOptions options = default)
    {
        Require.NoFault(options.Fault);
        var profile = new Profile(points, options);
        if (profile.Status != FitStatus.Ok)
        {
            var failed = new ReferenceCircle(profile.Status);
            return new()
            {
                LeastSquares = failed,
                MinimumZone = failed,
                MaximumInscribed = failed,
                MinimumCircumscribed = profile.Status is FitStatus.Collinear or FitStatus.Degenerate
                    ? MinimumCircumscribed.Find(profile, default)
                    : failed,
            };
        }

        Deviations deviations = profile.Measure(profile.LeastSquares);
        ReadOnlySpan<int> corners = [profile.Outermost(0), profile.Outermost(1.0 / 3), profile.Outermost(2.0 / 3)];
        return new()
        {
            LeastSquares = profile.Describe(
                profile.LeastSquares,
                0,
                new(deviations.HighestIndex, deviations.LowestIndex)
            ),
            MinimumZone = MinimumZone.Find(profile),
            MaximumInscribed = MaximumInscribed.Find(profile, corners),
            MinimumCircumscribed = MinimumCircumscribed.Find(profile, corners),
        };
    }

    /// <summary>
    /// How many doubles of workspace <see cref="Filter"/> and <see cref="Harmonics"/> need for this many points.
    /// </summary>
    public static int WorkspaceLength(int pointCount) =>
        Workspace.Length(pointCount, PolarProfile.WorkspacePerPoint + GaussianFilter.WorkspacePerPoint);

    /// <summary>
    /// The Gaussian low-pass filter, which passes 2^−(k/cutoff)² of an undulation that occurs k times a revolution.
    /// Each point keeps its angle about the least-squares centre. The angles may be uneven, unordered and repeated.
    /// </summary>
    /// <param name="points">A closed profile.</param>
    /// <param name="cutoff">The undulations per revolution of which half passes: 1 or more.</param>
    /// <param name="x">
    /// Receives each filtered x. It may be the span that the points view. A failure leaves it alone.
    /// </param>
    /// <param name="y">Receives each filtered y.</param>
    /// <param name="workspace">At least <see cref="WorkspaceLength"/> doubles.</param>
    /// <returns>
    /// <see cref="FitStatus.Undersampled"/> with under seven distinct angles for each undulation, or a gap wider than
    /// one.
    /// </returns>
    public static FitStatus Filter(
        scoped in Points points,
        double cutoff,
        Span<double> x,
        Span<double> y,
        Span<double> workspace
    )
    {
        Require.That(
            cutoff >= 1 && double.IsFinite(cutoff),
            nameof(cutoff),
            "The cut-off must be finite and at least 1."
        );
        Require.That(
            x.Length == points.Count && y.Length == points.Count,
            nameof(x),
            "There must be room for each filtered point."
        );
        Workspace.RequireLength(workspace, WorkspaceLength(points.Count));
        var profile = new PolarProfile(points, ref workspace);
        FitStatus status = profile.Resolves(cutoff, GaussianFilter.PointsPerWave);
        if (status == FitStatus.Ok)
        {
            GaussianFilter.Apply(profile, cutoff, workspace);
            profile.WritePoints(points, x, y);
        }

        return status;
    }

    /// <summary>The amplitude of each harmonic of the deviations from the least-squares circle.</summary>
    /// <param name="points">A closed profile. The angles may be uneven, unordered and repeated.</param>
    /// <param name="amplitudes">
    /// Entry k receives half the peak-to-valley height of the wave with k undulations; NaN on failure.
    /// </param>
    /// <param name="workspace">At least <see cref="WorkspaceLength"/> doubles.</param>
    /// <returns>
    /// <see cref="FitStatus.Undersampled"/> unless the shortest wave has over two distinct angles, and spans every gap.
    /// </returns>
    public static FitStatus Harmonics(scoped in Points points, Span<double> amplitudes, Span<double> workspace)
    {
        Workspace.RequireLength(workspace, WorkspaceLength(points.Count));
        var profile = new PolarProfile(points, ref workspace);
        FitStatus status = profile.Resolves(Math.Max(1, amplitudes.Length - 1), 2 + 1e-9);
        amplitudes.Fill(double.NaN);
        if (status == FitStatus.Ok)
        {
            HarmonicPass.Measure(profile, amplitudes);
        }

        return status;
    }
}
