namespace CurveFit.Embedded.Cli;

/// <summary>
/// Settles the unit of the results: the one asked for, or else that of the first length that names one.
/// </summary>
internal static class UnitChoice
{
    /// <returns>The unit, and the factor for each coordinate, or none if no factor is needed.</returns>
    public static (string? Unit, double[] Factors) Of(ReadRequest request, ColumnName?[] names, Provenance provenance)
    {
        string?[] headed =
        [
            .. names.Select(
                (name, i) => (request.IsPolar && i == 0) || name?.Unit is null or "" or "-" ? null : name.Unit
            ),
        ];
        string?[] lengths = [.. headed.Select(Units.Length)];
        string? unit = request.Unit ?? lengths.OfType<string>().FirstOrDefault();
        string[] distinct = [.. headed.Select((text, i) => lengths[i] ?? text).OfType<string>().Distinct()];
        if (request is { NominalRadius: { } radius, Unit: null } && unit is not null && Units.Factor(unit, "mm") < 1)
        {
            throw new UserError(
                $"the deviations are in {unit}, but the unit of the nominal radius is not known. Give it, as in "
                    + $"--nominal-radius {radius}mm."
            );
        }

        double[] factors = [.. lengths.Select(length => length is null ? 1 : Units.Factor(length, unit!))];
        bool isConverting = factors.Any(factor => factor != 1);
        int bare = Array.FindIndex(lengths, request.IsPolar ? 1 : 0, length => length is null);
        if (bare >= 0 && isConverting)
        {
            throw new UserError(
                $"the other coordinates must be converted to {unit}, but coordinate {bare + 1} has no unit of "
                    + "length. Put one in its heading."
            );
        }

        if (bare >= 0 && distinct is [var first, var second, ..])
        {
            provenance.Warn(
                "mixedUnits",
                $"the coordinates are headed with different units, {SafeText.Shorten(first)} and "
                    + $"{SafeText.Shorten(second)}, and are not converted."
            );
        }
        else if (bare >= 0 && lengths.Any(length => length is not null))
        {
            provenance.Warn(
                "mixedUnits",
                $"coordinate {bare + 1} has no unit in its heading, and was taken to be in {unit} like the other."
            );
        }

        return (unit ?? (distinct is [var only] ? only : null), isConverting ? factors : []);
    }
}
