using System.CommandLine;

namespace CurveFit.Embedded.Cli;

/// <summary>A command whose points may be given as an angle and a radius.</summary>
internal abstract class ProfileCommand : TableCommand
{
    private readonly Option<bool> polar,
        degrees,
        radians,
        gon;
    private readonly Option<string> nominalRadius;

    protected ProfileCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        polar = Flag("--polar", "The columns are an angle and a radius.");
        degrees = Flag("--degrees", "With --polar: the angles are in degrees (the default).");
        radians = Flag("--radians", "With --polar: the angles are in radians.");
        gon = Flag("--gon", "With --polar: the angles are in gon, 400 to a turn.");
        nominalRadius = Text(
            "--nominal-radius",
            "R[UNIT]",
            "With --polar: the second column holds deviations from this radius, such as 25 or 25mm."
        );
    }

    protected ReadRequest ProfileRequest(Shape? shape)
    {
        ReadRequest request = Request(shape);
        Require(polar, degrees, radians, gon, nominalRadius);
        Exclude(degrees, radians, gon);
        Exclude(radians, gon);
        Refuse(request.Dimensions == 3, "cannot be used with three coordinates", polar);
        string text = Value(nominalRadius) ?? "1",
            suffix = text[(text.AsSpan().LastIndexOfAnyInRange('.', '9') + 1)..];
        string? unit = Units.Length(suffix.Trim());
        bool isLength =
            Numbers.TryParse(text.AsSpan(..^suffix.Length), '.', out double radius)
            && radius > 0
            && (suffix == "" || unit is not null);
        Refuse(
            !isLength,
            $"must be a positive number with a decimal point, and any unit after it, not '{text}'",
            nominalRadius
        );
        return request with
        {
            IsPolar = IsGiven(polar),
            SpatialOption = IsGiven(polar) ? null : $"--shape {Shape.Circle3.Name} for {Shape.Circle3.Noun}",
            AnglesPerTurn =
                IsGiven(radians) ? Math.Tau
                : IsGiven(degrees) ? 360
                : IsGiven(gon) ? 400
                : null,
            NominalRadius =
                !IsGiven(nominalRadius) ? null
                : unit is null ? radius
                : radius * Units.Factor(unit, request.Unit ?? unit),
            Unit = request.Unit ?? unit,
        };
    }
}
