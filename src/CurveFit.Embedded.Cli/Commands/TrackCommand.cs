using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class TrackCommand : TableCommand
{
    private const string Help = """
        Fit helices with multiple scattering, in mm, GeV and tesla. The hits of a track are in the order of travel.
        It reads x, y, z and, where they are there, cxx, cxy, cxz, cyy, cyz, czz, nx, ny, nz and thickness.
        Example: curvefit track hits.csv --group track --field 3.8 --sigma-rphi 0.01 --sigma-z 0.02 --thickness 0.02
        """;

    private readonly Option<double[]> field,
        pipes,
        reference,
        beamSpot;
    private readonly Option<double?> mass,
        maxPt,
        momentum,
        sigmaRPhi,
        sigmaZ,
        thickness;

    public TrackCommand(Terminal terminal)
        : base("track", Help, terminal)
    {
        field = Reals("--field", "TESLA", "The uniform field along z. With 0, give --momentum.");
        mass = Positive("--mass", "GEV", "The particle's mass (default: a charged pion's).", allowsZero: true);
        maxPt = Positive("--max-pt", "GEV", "A track scatters at least as much as one of this pT (default: 1000).");
        momentum = Positive(
            "--momentum",
            "GEV",
            "The momentum that sets the scattering (default: from the curvature)."
        );
        sigmaRPhi = Positive("--sigma-rphi", "MM", "Without covariance columns: the resolution around a barrel.");
        sigmaZ = Positive("--sigma-z", "MM", "Without covariance columns: the resolution along z.");
        thickness = Positive(
            "--thickness",
            "X",
            "Without that column: each sensor's thickness in radiation lengths.",
            allowsZero: true
        );
        pipes = Reals(
            "--pipe",
            "RADIUS,THICKNESS",
            "A passive cylinder, such as the beam pipe. It may be repeated.",
            isRepeatable: true
        );
        reference = Reals("--reference", "X,Y,Z", "The point that the parameters refer to (default: 0,0,0).");
        beamSpot = Reals(
            "--beam-spot",
            "SX,SY,SZ",
            "Every track comes from the reference point, to within these widths."
        );
    }

    protected override int Run()
    {
        if (!IsGiven(field))
        {
            throw new UserError("track needs --field, in tesla. With no field, give --field 0 and --momentum.");
        }

        Refuse(Value(field) is [0] && !IsGiven(momentum), "0 needs --momentum, which sets the scattering", field);
        Refuse(
            Pipes().Length > HelixFitter.MaxPipes || Pipes().Any(pipe => pipe.Radius <= 0 || pipe.Thickness < 0),
            "may be given 8 times, with a positive radius and a thickness of 0 or more",
            pipes
        );
        Refuse(Value(beamSpot)?.Any(width => width is <= 0 or > 1e100) == true, "must have positive widths", beamSpot);
        Refuse(Value(reference)?.Any(value => Math.Abs(value) > 1e100) == true, "is out of range", reference);
        ReadRequest request = Request(null);
        if (request.Unit is not (null or "mm") || request.Columns?.Length == 2)
        {
            throw new UserError("track works in mm, and with three coordinates.");
        }

        return Process(request with { Dimensions = 3, Extras = TrackOutcome.Extras, Unit = "mm" }, Fit);
    }

    private Pipe[] Pipes() => [.. (Value(pipes) ?? []).Chunk(2).Select(pair => new Pipe(pair[0], pair[1]))];

    private Func<int, Outcome> Fit(PointTable table)
    {
        bool hasCovariance = TrackOutcome.Extras[..6].Any(name => table.Extra(name).Array is not null);
        bool hasThickness = table.Extra("thickness").Array is not null;
        Refuse(hasCovariance, "does not apply, since the file has covariances", sigmaRPhi, sigmaZ);
        Refuse(hasThickness, "does not apply, since the file has that column", thickness);
        if (hasCovariance ? table.IsConverted : !(IsGiven(sigmaRPhi) && IsGiven(sigmaZ)))
        {
            throw new UserError(
                $"{table.Source}: "
                    + (
                        hasCovariance
                            ? "with covariances, the coordinates must be in mm."
                            : "it has no covariance columns, so give --sigma-rphi and --sigma-z."
                    )
            );
        }

        if (!hasThickness && !IsGiven(thickness))
        {
            table.Provenance.Warn(
                "noMaterial",
                "no thickness is given, so the error bars leave out scattering in the sensors. Give --thickness."
            );
        }

        var hits = new TrackHits<double>
        {
            X = table.Column(0),
            Y = table.Column(1),
            Z = table.Column(2),
            Cxx = table.Extra("cxx"),
            Cxy = table.Extra("cxy"),
            Cxz = table.Extra("cxz"),
            Cyy = table.Extra("cyy"),
            Cyz = table.Extra("cyz"),
            Czz = table.Extra("czz"),
            Nx = table.Extra("nx"),
            Ny = table.Extra("ny"),
            Nz = table.Extra("nz"),
            Thickness = table.Extra("thickness"),
        };
        var options = new HelixOptions
        {
            Field = Value(field)![0],
            Mass = Value(mass),
            MaxPt = Value(maxPt),
            Momentum = Value(momentum),
            Reference = Vector(reference) ?? default,
            SigmaRPhi = Value(sigmaRPhi),
            SigmaZ = Value(sigmaZ),
            Thickness = Value(thickness) ?? 0,
            Pipes = Pipes(),
            BeamSpot = Vector(beamSpot) is { } widths ? new(Vector(reference) ?? default, widths) : null,
        };
        (var fits, var pulls, int[] starts) = (
            new HelixFit[table.Keys.Count],
            new HitPull[WritesFiles ? table.Count : 0],
            table.Starts
        );
        HelixFitter.FitRagged(hits, starts, options, fits, pulls);
        return index =>
        {
            int count = starts[index + 1] - starts[index];
            return new TrackOutcome(fits[index], count, WritesFiles ? new(pulls, starts[index], count) : []);
        };
    }
}
