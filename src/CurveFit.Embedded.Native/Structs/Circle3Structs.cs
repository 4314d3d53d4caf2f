namespace CurveFit.Embedded.Native;

internal unsafe struct CPlane
{
    public Point3 Origin, Normal, AxisU, AxisV;
    public double Rms;
    public int Status;
    public fixed int Reserved[4];
    public int Warnings;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Write(in PlaneFit plane)
    {
        this = new()
        {
            Origin = plane.Origin,
            Normal = plane.Normal,
            AxisU = plane.AxisU,
            AxisV = plane.AxisV,
            Rms = plane.Rms,
            Warnings = (int)plane.Warnings,
        };
        return Status = plane.Status.Code();
    }
}

internal struct CCircle3
{
    public Point3 Center;
    public double Radius;
    public CPlane Plane;
    public CCircle InPlane;

    public int Write(in Circle3Fit fit)
    {
        (Center, Radius) = (fit.Center, fit.Radius);
        Plane.Write(fit.Plane);
        return InPlane.Write(fit.InPlane);
    }
}
