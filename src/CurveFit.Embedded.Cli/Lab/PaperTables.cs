namespace CurveFit.Embedded.Cli;

/// <summary>
/// A row of efficiencies of the centre. An unstable one is ruled by rare huge circles, for all methods but Kasa.
/// </summary>
internal sealed record PaperRow(
    int Table,
    double Arc,
    double Noise,
    double Geometric,
    double Kasa,
    double Pratt,
    double Taubin,
    bool IsUnstable = false
)
{
    public double? Published(string method) =>
        method switch
        {
            "geometric" => Geometric,
            "kasa" => Kasa,
            "pratt" => Pratt,
            "taubin" => Taubin,
            _ => null,
        };
}

/// <summary>Tables 1 to 3 of N. Chernov and C. Lesort, "Statistical efficiency of curve fitting algorithms".</summary>
internal static class PaperTables
{
    public static readonly PaperRow[] Rows =
    [
        new(1, 360, 0.01, 0.999, 0.999, 0.999, 0.999),
        new(1, 360, 0.02, 0.999, 0.998, 0.997, 0.997),
        new(1, 360, 0.03, 0.998, 0.996, 0.995, 0.995),
        new(1, 360, 0.05, 0.996, 0.992, 0.987, 0.987),
        new(1, 360, 0.10, 0.985, 0.970, 0.953, 0.953),
        new(1, 360, 0.20, 0.935, 0.900, 0.837, 0.835),
        new(1, 360, 0.30, 0.825, 0.824, 0.701, 0.692),
        new(2, 180, 0.01, 0.999, 0.996, 0.999, 0.999),
        new(2, 180, 0.02, 0.997, 0.983, 0.997, 0.997),
        new(2, 180, 0.03, 0.994, 0.961, 0.992, 0.992),
        new(2, 180, 0.05, 0.984, 0.902, 0.978, 0.978),
        new(2, 180, 0.10, 0.935, 0.720, 0.916, 0.916),
        new(2, 180, 0.20, 0.720, 0.493, 0.703, 0.691),
        new(2, 180, 0.30, 0.122, 0.437, 0.186, 0.141, IsUnstable: true),
        new(3, 90, 0.01, 0.997, 0.911, 0.997, 0.997),
        new(3, 90, 0.02, 0.977, 0.722, 0.978, 0.978),
        new(3, 90, 0.03, 0.944, 0.555, 0.946, 0.946),
        new(3, 90, 0.05, 0.837, 0.365, 0.843, 0.842),
        new(3, 90, 0.10, 0.155, 0.275, 0.163, 0.158, IsUnstable: true),
    ];
}
