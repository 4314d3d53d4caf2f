namespace CurveFit.Embedded.Native;

internal unsafe struct CTrack
{
    public double Curvature, Direction, ImpactParameter;
    public fixed double Covariance[9];
    public int Status;
    public fixed int Reserved[7];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Write(CTrack* result, in TrackParameters track, in CircleErrors<Scalar> errors)
    {
        (result->Curvature, result->Direction) = (track.Curvature, track.Direction);
        result->ImpactParameter = track.ImpactParameter;
        track.Covariance(errors, out ScaledCovariance<Scalar> covariance);
        CCircleUncertainty.WriteMatrices(result->Covariance, 0, covariance);
        Unsafe.InitBlockUnaligned(result->Reserved, 0, 7 * sizeof(int));
        return result->Status = track.Status.Code();
    }
}

internal unsafe struct CTrackColumns
{
    public int* Status;
    public double* Curvature;
    public double* Direction;
    public double* ImpactParameter;
    public double* CurvatureVariance;
    public double* DirectionVariance;
    public double* ImpactVariance;
    public double* CurvatureDirectionCovariance;
    public double* CurvatureImpactCovariance;
    public double* DirectionImpactCovariance;
    public double* ChiSquare;
    public fixed int Reserved[16];

    public static TrackColumns Read(CTrackColumns* given, int sets, scoped ref Arguments arguments) =>
        !(arguments.PointerToWords(given) && arguments.Reserved(given->Reserved, 16))
            ? default
            : new()
            {
                Status = arguments.Column((FitStatus*)given->Status, sets),
                StatusOffset = Native.Status.CodeOffset,
                Curvature = arguments.Column(given->Curvature, sets),
                Direction = arguments.Column(given->Direction, sets),
                ImpactParameter = arguments.Column(given->ImpactParameter, sets),
                CurvatureVariance = arguments.Column(given->CurvatureVariance, sets),
                DirectionVariance = arguments.Column(given->DirectionVariance, sets),
                ImpactVariance = arguments.Column(given->ImpactVariance, sets),
                CurvatureDirectionCovariance = arguments.Column(given->CurvatureDirectionCovariance, sets),
                CurvatureImpactCovariance = arguments.Column(given->CurvatureImpactCovariance, sets),
                DirectionImpactCovariance = arguments.Column(given->DirectionImpactCovariance, sets),
                ChiSquare = arguments.Column(given->ChiSquare, sets),
            };
}
