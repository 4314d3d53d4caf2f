namespace CurveFit.Embedded.Cli;

internal sealed record RoundnessSettings(
    RoundnessOptions Probe,
    double? Cutoff,
    double? Tolerance,
    string Reference,
    int? Harmonics
);
