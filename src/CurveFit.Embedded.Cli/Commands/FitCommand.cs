using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class FitCommand : GaugeCommand
{
    private const string Help = """
        Fit a circle, line or ellipse; or in space a circle, sphere, plane, line, cylinder, cone or ellipsoid.
        Example: curvefit fit bore.csv --robust --report bore.html
        """;

    private readonly Option<string> method,
        shape,
        weight,
        loss;
    private readonly Option<double[]> axis,
        startAxis,
        outward;
    private readonly Option<double?> sigma,
        radius,
        threshold,
        minRadius,
        maxRadius,
        nominalDiameter,
        fieldStrength;
    private readonly Option<long?> seed,
        maxTrials;
    private readonly Option<bool> robust,
        form,
        envelope,
        aligned;

    public FitCommand(Terminal terminal)
        : base(
            "fit",
            Help,
            terminal,
            "Exit with 3 if the diameter is further than this from the nominal, or else if the form exceeds it."
        )
    {
        shape = Choice("--shape", "What to fit (default: circle).", [.. Shape.All.Select(each => each.Name)]);
        method = Choice(
            "--method",
            "How to fit it (default: geometric). Not every shape takes every method.",
            [.. Names.CircleMethods.Keys, "direct"]
        );
        weight = Text(
            "--weight",
            "COL",
            "A column of weights, in inverse proportion to the variances. Zero leaves a point out."
        );
        sigma = Positive("--sigma", "S", "The noise in each coordinate (default: estimated from the residuals).");
        radius = Positive("--radius", "R", "A known radius, of the shape through the points.");
        robust = Flag("--robust", "Ignore outliers.");
        loss = Choice("--loss", "With --robust: the weight function (default: tukey).", "tukey", "huber");
        threshold = Positive(
            "--threshold",
            "D",
            "With --robust: reject points further than this from the curve (default: found from the data)."
        );
        minRadius = Positive("--min-radius", "R", "With --robust: the least radius allowed.");
        maxRadius = Positive("--max-radius", "R", "With --robust: the greatest radius allowed.");
        seed = Whole("--seed", "With --robust: seeds the search (default: 0).", 0, long.MaxValue);
        maxTrials = Whole(
            "--max-trials",
            "With --robust: the most samples to try (default: 16384).",
            1,
            int.MaxValue
        );
        form =
            Flag("--form", "Also give the minimum zone: straightness, flatness, sphericity, cylindricity or conicity.");
        envelope = Flag(
            "--envelope",
            "Also give the inscribed and circumscribed diameters of a sphere or a cylinder, or a plane's tangent plane."
        );
        outward = Reals("--outward", "X,Y,Z", "For a plane's envelope or probe: a direction away from the material.");
        nominalDiameter = Positive(
            "--nominal-diameter",
            "D",
            "With --tolerance: the diameter that the part should have."
        );
        axis = Reals("--axis", "X,Y,Z", "The known direction of a cylinder's axis.");
        startAxis = Reals(
            "--start-axis",
            "X,Y,Z",
            "A rough direction of a cylinder's or a cone's axis, in place of the search."
        );
        aligned =
            Flag("--aligned", "An ellipsoid's axes are those of the coordinates. Six faces of a sensor then suffice.");
        fieldStrength = Positive(
            "--field-strength",
            "F",
            "The length that an ellipsoid's correction gives each point (default: 1)."
        );
    }

    protected override int Run()
    {
        FitSettings settings = Settings();
        Func<FitSettings, PointCloud, FitOutcome> fit = settings.Robust is null
            ? settings.Shape.Fit
            : settings.Shape.FitRobustly!;
        return Process(ProfileRequest(settings.Shape) with { Weight = Value(weight) }, table =>
            table.HasGroups && settings is { Radius: null, Robust: null, Shape.FitTogether: { } batch }
                ? batch(settings, table)
                : index => fit(settings, table.Set(index))
        );
    }

    private FitSettings Settings()
    {
        Shape chosen = Shape.Named(Value(shape)) ?? Shape.Circle;
        Refuse(chosen != Shape.Ellipsoid, "applies only to an ellipsoid", aligned, fieldStrength);
        chosen = IsGiven(aligned) ? Shape.AlignedEllipsoid : chosen;
        string methodName = Value(method) ?? "geometric";
        Refuse(!chosen.Methods.Contains(methodName), $"{methodName} does not apply to the shape {chosen.Name}", method);
        Refuse(methodName != "geometric", "applies only to the geometric method", radius, robust);
        Refuse(!chosen.TakesRadius, "applies only to circles, spheres and cylinders", radius, nominalDiameter);
        bool isFace = chosen.Surface is { IsFace: true };
        Refuse(!isFace, "applies only to a plane", outward);
        Refuse(
            !isFace && chosen.Surface is not { TakesRadius: true },
            "applies only to spheres, cylinders and planes; for a circle, use 'curvefit roundness'",
            envelope
        );
        Refuse(
            !isFace && !chosen.TakesRadius && chosen.Surface?.Figures.Contains("radius") != true,
            "applies only to circles, spheres, cylinders, cones and planes",
            ProbeRadius
        );
        Refuse(isFace && !IsGiven(outward), "needs --outward for a plane", envelope, ProbeRadius);
        Refuse(!IsGiven(envelope) && !IsGiven(ProbeRadius), "needs --envelope or --probe-radius", outward);
        Refuse(
            chosen.FormName is null,
            "applies only to lines, planes, spheres, cylinders and cones; for a circle, use 'curvefit roundness'",
            form
        );
        Refuse(chosen.Surface is not { TakesAxis: true }, "applies only to a cylinder", axis);
        Refuse(chosen.Surface is not { TakesStartAxis: true }, "applies only to a cylinder or a cone", startAxis);
        foreach (Option<double[]> direction in new[] { axis, startAxis, outward })
        {
            bool isNull = Vector(direction) is { } given && !double.IsNormal(given.Dot(given));
            Refuse(isNull, "must have a length", direction);
        }

        Refuse(!IsGiven(nominalDiameter) && !IsGiven(form), "needs --nominal-diameter or --form", Tolerance);
        Require(Tolerance, nominalDiameter);
        Refuse(
            IsGiven(radius),
            "cannot be checked when --radius fixes it: the points would play no part",
            nominalDiameter
        );
        Exclude(axis, startAxis);
        RoundnessOptions probe = Probe(isFace);
        Refuse(Value(minRadius) > Value(maxRadius), "must not exceed --max-radius", minRadius);
        Require(robust, loss, threshold, minRadius, maxRadius, seed, maxTrials);
        Exclude(robust, startAxis);
        Exclude(radius, minRadius, maxRadius);
        RobustOptions? robustOptions = !IsGiven(robust)
            ? null
            : new()
            {
                Loss = Value(loss) == "huber" ? RobustLoss.Huber : RobustLoss.Tukey,
                Threshold = Value(threshold),
                MinRadius = Value(minRadius),
                MaxRadius = Value(maxRadius),
                Radius = Value(radius),
                Axis = Vector(axis),
                MaxTrials = (int)(Value(maxTrials) ?? 0),
                Seed = (ulong)(Value(seed) ?? 0),
                Sigma = Value(sigma),
            };
        return new(chosen, methodName, Value(sigma), Value(radius), robustOptions)
        {
            Axis = Vector(axis),
            StartAxis = Vector(startAxis),
            FieldStrength = Value(fieldStrength) ?? 1,
            HasForm = IsGiven(form),
            HasEnvelope = IsGiven(envelope),
            Outward = Vector(outward),
            Probe = probe,
            NominalDiameter = Value(nominalDiameter),
            Tolerance = Value(Tolerance),
        };
    }
}
