namespace CurveFit.Embedded;

/// <summary>How much material deflects a particle, by Highland's formula in the form of Lynch and Dahl.</summary>
internal struct Scattering<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The transverse momentum, in GeV, of a unit charge on a circle of 1 mm in a field of 1 tesla.</summary>
    public const double GeVPerTeslaMm = 0.299792458e-3;

    /// <summary>Below this cosine of the angle to its normal, a layer is no longer thin.</summary>
    public const double LeastIncidence = 0.01;

    private const double PionMass = 0.13957,
        HighlandGeV = 0.0136,
        DefaultMaxPt = 1000;

    /// <summary>1 / sin θ: the path for each unit of arc length in xy.</summary>
    public T Secant;

    private T chargeOverBetaSquared,
        variancePerLength;

    [MethodImpl(Kernel)]
    public void Start(in HelixSeed<T> seed, in HelixOptions options)
    {
        double charge = options.Charge ?? 1;
        T inversePt = T.Max(
            T.Abs(seed.Curvature) * (1 / (GeVPerTeslaMm * Math.Abs(options.Field) * charge)),
            1 / (options.MaxPt ?? DefaultMaxPt)
        );
        T inverseSquare = options.Momentum is { } p ? 1 / (p * p) : inversePt * inversePt / seed.SecantSquared;
        double mass = options.Mass ?? PionMass;
        Secant = T.Sqrt(seed.SecantSquared);
        chargeOverBetaSquared = T.MulAdd(inverseSquare, mass * mass, 1.0) * (charge * charge);
        variancePerLength = chargeOverBetaSquared * inverseSquare * (HighlandGeV * HighlandGeV);
    }

    /// <summary>The variance of the projected angle after a path in radiation lengths.</summary>
    [MethodImpl(Inline)]
    public readonly T KinkVariance(T path)
    {
        T correction = T.MulAdd(Lanes.QuickLog(T.Max(path, 1e-9) * chargeOverBetaSquared), 0.038, 1.0);
        return variancePerLength * path * correction * correction;
    }

    /// <summary>
    /// Finds where each track leaves each pipe. One that does so before its reference point was born outside.
    /// </summary>
    [MethodImpl(Kernel)]
    public readonly void Cross(in HelixSeed<T> seed, in HelixOptions options, Span<Scatterer<T>> crossings)
    {
        if (crossings.IsEmpty)
        {
            return;
        }

        T turnToAxis = seed.Locate(default, options.Reference, out Hit<T> axis),
            rho = seed.Curvature;
        T stretch = T.NegMulAdd(rho, axis.Across, 1.0);
        for (int i = 0; i < crossings.Length; i++)
        {
            // The chord runs from the closest approach to the axis, and subtends twice the half angle.
            (double radius, double thickness) = options.Pipes[i];
            T chord = T.Sqrt(T.NegMulAdd(axis.Across, axis.Across, radius * radius) / stretch);
            T halfSine = rho * chord * 0.5,
                halfCosine = T.Sqrt(T.NegMulAdd(halfSine, halfSine, 1.0));
            T sine = chord * halfCosine,
                cosine = T.NegMulAdd(halfSine + halfSine, halfSine, 1.0);
            T turn = T.MulAdd(Trigonometry.Atan2(halfSine, halfCosine), 2.0, turnToAxis);
            T isCrossed = turn * seed.Radius > default(T);
            crossings[i]
                .Place.Set(
                    turn,
                    T.MulAdd(axis.Place.Sine, cosine, axis.Place.Cosine * sine),
                    T.NegMulAdd(rho * axis.Place.Sine, rho * sine, axis.Place.Cosine * cosine),
                    seed.Radius,
                    isCrossed
                );
            T incidence = T.Max(stretch * sine * (1 / radius), LeastIncidence);
            crossings[i].KinkVariance = KinkVariance(Secant * thickness / incidence) & isCrossed;
        }
    }
}
