using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class TrackCommand : TableCommand
{
    private const string Help = """
        Fit helices with multiple scattering, in mm, GeV and tesla. The hits of a track are in the order of travel.
        It reads x, y, z and, where they are there, cxx, cxy, cxz, cyy, cyz, czz, nx, ny, nz and thickness.
        Example: curvefit track hits.csv --group track --field 3.8 --sigma-rphi 0.01 --sigma-z 0.02 --thickness 0.02
        """;

    /// <summary>
    /// A straight track that is steeper lies within 0.6° of the axis, as a beam along it does. The errors of a barrel
    /// are wrong for a beam sooner: no barrel reaches a pseudorapidity of 3, where cot θ is 10.
    /// </summary>
    private const double SteepestCot = 100, SteepestCotInBarrel = 10;

    private readonly Option<double[]> field,
        pipes,
        reference,
        beamSpot;
    private readonly Option<double?> mass,
        charge,
        maxHitChiSquare,
        maxPt,
        momentum,
        sigmaRPhi,
        sigmaZ,
        thickness;
    private readonly Option<string> axis;
    private readonly Option<long?> maxDropped;

    public TrackCommand(Terminal terminal)
        : base("track", Help, terminal)
    {
        field = Reals("--field", "TESLA", "The uniform field along z. With 0, give --momentum.");
        mass = Positive("--mass", "GEV", "The particle's mass (default: a charged pion's).", allowsZero: true);
        charge = Positive("--charge", "N", "The size of the particle's charge (default: 1). The fit finds its sign.");
        axis = Choice(
            "--axis",
            "The coordinate that plays the part of z: along the field, or with no field across the beam (default: z).",
            "x",
            "y",
            "z"
        );
        maxHitChiSquare = Positive(
            "--max-hit-chi-square",
            "X",
            "Drop the worst hit while its chi-square is larger. At 16, one good hit in 3,000 is."
        );
        maxDropped = Whole("--max-dropped", "The most hits to drop in a track (default: 2).", 1, HelixFitter.MaxHits);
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
        Refuse(Value(charge) is < 1e-6 or > 1e3, "must be from 1e-6 to 1000", charge);
        Refuse(!IsGiven(maxHitChiSquare), "needs --max-hit-chi-square", maxDropped);
        ReadRequest request = Request(null);
        if (request.Unit is not (null or "mm") || request.Columns?.Length == 2)
        {
            throw new UserError("track works in mm, and with three coordinates.");
        }

        return Process(request with { Dimensions = 3, Extras = TrackOutcome.Extras, Unit = "mm" }, Fit);
    }

    private Pipe[] Pipes() => [.. (Value(pipes) ?? []).Chunk(2).Select(pair => new Pipe(pair[0], pair[1]))];

    /// <summary>
    /// The file's names for the fit's x, y and z. They turn cyclically, so that the frame keeps its hand.
    /// </summary>
    private string Axes =>
        Value(axis) switch
        {
            "x" => "yzx",
            "y" => "zxy",
            _ => "xyz",
        };

    private Point3? Turned(Point3? point)
    {
        double Along(Point3 p, int index) => Axes[index] == 'x' ? p.X : Axes[index] == 'y' ? p.Y : p.Z;
        return point is { } p ? new(Along(p, 0), Along(p, 1), Along(p, 2)) : null;
    }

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

        ArraySegment<double> Column(int i) => table.Column(Axes[i] - 'x');
        ArraySegment<double> Covariance(int i, int j) =>
            table.Extra(Axes[i] < Axes[j] ? $"c{Axes[i]}{Axes[j]}" : $"c{Axes[j]}{Axes[i]}");
        Point3 origin = Turned(Vector(reference)) ?? default;
        bool needsPulls = WritesFiles || IsGiven(maxHitChiSquare);
        var hits = new TrackHits<double>
        {
            X = Column(0),
            Y = Column(1),
            Z = Column(2),
            Cxx = Covariance(0, 0),
            Cxy = Covariance(0, 1),
            Cxz = Covariance(0, 2),
            Cyy = Covariance(1, 1),
            Cyz = Covariance(1, 2),
            Czz = Covariance(2, 2),
            Nx = table.Extra($"n{Axes[0]}"),
            Ny = table.Extra($"n{Axes[1]}"),
            Nz = table.Extra($"n{Axes[2]}"),
            Thickness = table.Extra("thickness"),
        };
        var options = new HelixOptions
        {
            Field = Value(field)![0],
            Mass = Value(mass),
            Charge = Value(charge),
            MaxHitChiSquare = Value(maxHitChiSquare),
            MaxDropped = (int)(Value(maxDropped) ?? 0),
            MaxPt = Value(maxPt),
            Momentum = Value(momentum),
            Reference = origin,
            SigmaRPhi = Value(sigmaRPhi),
            SigmaZ = Value(sigmaZ),
            Thickness = Value(thickness) ?? 0,
            Pipes = Pipes(),
            BeamSpot = Turned(Vector(beamSpot)) is { } widths ? new(origin, widths) : null,
        };
        (var fits, var pulls, int[] starts) = (
            new HelixFit[table.Keys.Count],
            new HitPull[needsPulls ? table.Count : 0],
            table.Starts
        );
        HelixFitter.FitRagged(hits, starts, options, fits, pulls);
        double steepest = hasCovariance ? SteepestCot : SteepestCotInBarrel;
        return index =>
        {
            int count = starts[index + 1] - starts[index];
            double Span(int i) => count == 0 ? 0 : Column(i)[starts[index] + count - 1] - Column(i)[starts[index]];
            return new TrackOutcome(fits[index], count, needsPulls ? new(pulls, starts[index], count) : [])
            {
                MayDrop = IsGiven(maxHitChiSquare),
                BetterAxis =
                    Value(field) is [0] && Math.Abs(Span(2)) > steepest * double.Hypot(Span(0), Span(1))
                        ? Axes[0]
                        : null,
            };
        };
    }
}
