namespace CurveFit.Embedded;

/// <summary>The part of a pass that depends on the kind of surface, for a block of points.</summary>
internal readonly ref struct SurfaceStage<T>(ResidualKind? residual, Span<NormalTerm<T>> terms)
    : ISurfaceCall<Surface, SurfaceStage<T>, bool>
    where T : unmanaged, ILanes<T>
{
    private readonly ResidualKind? residual = residual;
    private readonly Span<NormalTerm<T>> terms = terms;

    /// <summary>
    /// Replaces each point, which waits where its gradient will go, by its residual and gradient. A lane without a
    /// point is given the surface's origin.
    /// </summary>
    /// <returns>Whether each has a second equation.</returns>
    public static bool Measure(in Surface surface, ResidualKind residual, scoped Span<NormalTerm<T>> terms) =>
        AnySurface.Call<SurfaceStage<T>, Surface, SurfaceStage<T>, bool>(surface.Kind, surface, new(residual, terms));

    /// <summary>Replaces the measured terms by those second equations.</summary>
    public static void TurnAcross(in Surface surface, scoped Span<NormalTerm<T>> terms) =>
        AnySurface.Call<SurfaceStage<T>, Surface, SurfaceStage<T>, bool>(surface.Kind, surface, new(null, terms));

    [MethodImpl(Kernel)]
    public static bool On<TSurface>(in Surface surface, in SurfaceStage<T> stage)
        where TSurface : ISurface
    {
        (Point3 origin, Axes3 axes, ResidualKind? residual) = (surface.Origin, surface.Axes, stage.residual);
        foreach (ref NormalTerm<T> term in stage.terms)
        {
            if (residual is { } kind)
            {
                Triple<T> p = axes.Into(new Triple<T>(term.G0 - origin.X, term.G1 - origin.Y, term.G2 - origin.Z));
                T isPoint = term.Weight > default(T);
                TSurface.Measure(surface, kind, p.V0 & isPoint, p.V1 & isPoint, p.V2 & isPoint, ref term);
            }
            else
            {
                TSurface.TurnAcross(ref term);
            }
        }

        return TSurface.Traits.Equations > 1;
    }
}
