namespace CurveFit.Embedded.Cli;

/// <summary>
/// Figures 1 and 3 of the paper: efficiency on arcs of up to 50°, with σ = c·h for an arc of height h.
/// </summary>
internal static class PaperFigures
{
    private const int Cells = 20, CellSize = 13, Side = Cells * CellSize, Left = 60, Top = 60, Pitch = Side + 70;
    private const double MaxArc = 50, MaxNoise = 0.5;

    public static string Draw(Simulation lab, Setting basis, bool isOfCenter)
    {
        string[] methods = isOfCenter ? ["geometric", "kasa"] : ["kasa", "pratt"];
        Efficiency[] cells = lab.Run([
            .. Enumerable
                .Range(0, Cells * Cells)
                .Select(cell =>
                {
                    double arc = MaxArc * (cell % Cells + 1) / Cells;
                    double height = 2 * Math.Pow(double.SinPi(arc / 720), 2);
                    return basis with
                    {
                        Arc = arc,
                        Noise = height * MaxNoise * (cell / Cells + 1) / Cells,
                        Methods = methods,
                    };
                }),
        ]);

        string title =
            $"Efficiency of the {(isOfCenter ? "centre" : "curvature")} on flat arcs, {basis.Trials:N0} trials a cell";
        var svg = new Svg(Left + 2 * Pitch + 30, Top + Side + 50, title);
        svg.Text(Left, 22, title, "start", size: 15);
        for (int panel = 0; panel < methods.Length; panel++)
        {
            int left = Left + panel * Pitch;
            for (int cell = 0; cell < cells.Length; cell++)
            {
                double value = (
                    isOfCenter ? cells[cell].OfCenter(methods[panel]) : cells[cell].OfCurvature(methods[panel])
                ).Value;
                svg.Cell(
                    left + cell % Cells * CellSize,
                    Top + Side - (cell / Cells + 1) * CellSize,
                    CellSize,
                    CellSize,
                    Shade(value),
                    $"{value:F2}"
                );
            }

            svg.Text(left + Side / 2, Top - 10, Names.Title(methods[panel]));
            new Axes(new(left, Top, Side, Side), new(0, MaxArc), new(0, MaxNoise)).Draw(
                svg,
                "arc in degrees",
                "c = σ / height of the arc",
                hasGrid: false
            );
        }

        for (int step = 0; step <= 10; step++)
        {
            double y = Top + Side - (step + 1) * Side / 11.0;
            svg.Cell(Left + 2 * Pitch - 45, y, 18, Side / 11.0, Shade(step / 10.0), $"{step / 10.0:F1}");
            svg.Text(Left + 2 * Pitch - 20, y + 16, $"{step / 10.0:F1}", "start");
        }

        return svg.ToString();
    }

    /// <summary>From dark blue for 0 to near white for 1.</summary>
    private static string Shade(double efficiency)
    {
        double t = double.IsNaN(efficiency) ? 0 : Math.Clamp(efficiency, 0, 1);
        return $"#{(int)double.Lerp(8, 244, t):x2}{(int)double.Lerp(40, 248, t):x2}{(int)double.Lerp(90, 252, t):x2}";
    }
}
