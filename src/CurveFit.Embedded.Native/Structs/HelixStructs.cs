namespace CurveFit.Embedded.Native;

internal unsafe struct CHits
{
    public void* X, Y, Z, Cxx, Cxy, Cxz, Cyy, Cyz, Czz, Nx, Ny, Nz, Thickness;
    public nuint HitCount, TrackCount;
    public byte* Present;
    public int* Starts;
    public CHitPull* Pulls;
    public int Type;
    public fixed int Reserved[7];

    /// <summary>The columns, each of this length.</summary>
    public readonly TrackHits<T> View<T>(int length, scoped ref Arguments arguments)
        where T : unmanaged =>
        new()
        {
            X = arguments.Array((T*)X, (nuint)length),
            Y = arguments.Array((T*)Y, (nuint)length),
            Z = arguments.Array((T*)Z, (nuint)length),
            Cxx = arguments.Column((T*)Cxx, length),
            Cxy = arguments.Column((T*)Cxy, length),
            Cxz = arguments.Column((T*)Cxz, length),
            Cyy = arguments.Column((T*)Cyy, length),
            Cyz = arguments.Column((T*)Cyz, length),
            Czz = arguments.Column((T*)Czz, length),
            Nx = arguments.Column((T*)Nx, length),
            Ny = arguments.Column((T*)Ny, length),
            Nz = arguments.Column((T*)Nz, length),
            Thickness = arguments.Column((T*)Thickness, length),
            IsPresent = arguments.Column((bool*)Present, length),
        };
}

internal unsafe struct CHelixOptions
{
    public double Field, Mass, MaxPt, Momentum;
    public Point3 Reference;
    public double SigmaRphi, SigmaZ, Thickness;
    public CPipe* Pipes;
    public nuint PipeCount;
    public Point3 BeamCenter, BeamSigma;
    public double Charge, MaxHitChiSquare;
    public int MaxDropped;
    public fixed int Reserved[3];

    public static HelixOptions Read(CHelixOptions* given, scoped ref Arguments arguments) =>
        !(arguments.Pointer(given) && arguments.Reserved(given->Reserved, 3))
            ? default
            : new()
            {
                Field = given->Field,
                Mass = arguments.Positive(given->Mass),
                Charge = arguments.Positive(given->Charge),
                MaxHitChiSquare = arguments.Positive(given->MaxHitChiSquare),
                MaxDropped = given->MaxDropped,
                MaxPt = arguments.Positive(given->MaxPt),
                Momentum = arguments.Positive(given->Momentum),
                Reference = given->Reference,
                SigmaRPhi = arguments.Positive(given->SigmaRphi),
                SigmaZ = arguments.Positive(given->SigmaZ),
                Thickness = given->Thickness,
                Pipes = arguments.Array((Pipe*)given->Pipes, given->PipeCount),
                BeamSpot = given->BeamSigma is { X: 0, Y: 0, Z: 0 } ? null : new(given->BeamCenter, given->BeamSigma),
            };
}

// These three have the layouts of HelixFit, HitPull and Pipe, so the library reads and writes them in place.
internal unsafe struct CHelix
{
    public double Curvature, Direction, ImpactParameter, CotTheta, Z0;
    public fixed double Covariance[25];
    public double ChiSquare, Pt;
    public int DegreesOfFreedom, Charge, Status, Warnings;
}

internal struct CHitPull
{
    public double Across, Along, ChiSquare;
}

internal struct CPipe
{
    public double Radius, Thickness;
}
