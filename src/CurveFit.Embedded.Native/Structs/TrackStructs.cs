namespace CurveFit.Embedded.Native;

internal unsafe struct CTrack
{
    public double Curvature, Direction, ImpactParameter;
    public fixed double Covariance[9];
    public int Status;
    public fixed int Reserved[7];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Write(CTrack* result, in TrackParameters track, in CircleUncertainty uncertainty)
    {
        *result = new()
        {
            Curvature = track.Curvature,
            Direction = track.Direction,
            ImpactParameter = track.ImpactParameter,
            Status = track.Status.Code(),
        };
        CCircleUncertainty.Copy(track.Covariance(uncertainty), result->Covariance);
        return result->Status;
    }
}
