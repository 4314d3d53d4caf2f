using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>A surface that a mating part meets.</summary>
/// <param name="Name">"inscribed", "circumscribed" or "tangent".</param>
/// <param name="Result">What the library found.</param>
internal sealed record Envelope(string Name, FormResult Result)
{
    private const string Tangent = "tangent";

    /// <summary>Why there is none.</summary>
    public string Failure =>
        Result.Status switch
        {
            FitStatus.NotSurrounded =>
                "the points do not hold it in place: they cover too little of the part, or too short a length to stop "
                    + "it from tipping",
            FitStatus.Degenerate when IsPlane => "--outward lies along the face, and picks neither side",
            _ => Result.Status.Reason(),
        };

    public string Label => IsPlane ? "tangent plane" : $"{Name} diameter";

    public IEnumerable<Quantity> Quantities =>
        IsPlane
            ?
            [
                Figure("tangentPoint", "tangent point", Components(Result.Surface.Center)),
                new("tangentNormal", "tangent normal", Components(Result.Surface.Normal)) { Resolution = 1e-5 },
            ]
            : [Figure($"{Name}Diameter", Label, [2 * Result.Surface.Radius])];

    private bool IsPlane => Name == Tangent;

    public static Envelope[] Of(in Points3 points, in SurfaceFit fit, FitSettings settings) =>
        !settings.HasEnvelope ? []
        : settings.Outward is { } outward
            ? [new(Tangent, SurfaceForm.TangentPlane(points, fit, outward, settings.Probe))]
        :
        [
            new("inscribed", SurfaceForm.Inscribed(points, fit, settings.Probe)),
            new("circumscribed", SurfaceForm.Circumscribed(points, fit, settings.Probe)),
        ];

    public void Write(Utf8JsonWriter json)
    {
        if (!IsPlane)
        {
            json.Real($"{Name}Diameter", 2 * Result.Surface.Radius);
        }
        else if (!Result.IsUsable)
        {
            json.WriteNull(Name);
        }
        else
        {
            json.Object(Name, () =>
            {
                json.Reals("point", Components(Result.Surface.Center));
                json.Reals("normal", Components(Result.Surface.Normal));
            });
        }

        json.WriteBoolean($"{Name}Proven", Result.IsProven);
    }

    private static double[] Components(Point3 vector) => [vector.X, vector.Y, vector.Z];

    private Quantity Figure(string name, string label, double[] values) =>
        Quantity.OfForm(name, label, values, Result);
}
