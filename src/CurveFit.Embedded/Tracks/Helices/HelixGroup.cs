namespace CurveFit.Embedded;

/// <summary>The state of the tracks that are fitted together, and the last stages of their fit.</summary>
internal struct HelixGroup<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A hit may lie this many standard deviations behind the one before it, as those of stereo pairs do.
    /// </summary>
    private const double OrderSigmas = 6;

    public HelixFaults<T> Faults;
    public HelixSeed<T> Seed;
    public Scattering<T> Scattering;
    public Sensor<T> Sensor;
    public HelixInformation<T> Information;

    /// <summary>
    /// The arc length that the filter has come back to, its variance, and the greatest that it has met.
    /// </summary>
    private T passed,
        passedVariance,
        farthest;

    [MethodImpl(Inline)]
    public void Clear()
    {
        Faults.IsNotFinite =
            Faults.HasInvalidCovariance =
            Faults.HasInvalidSensor =
            Faults.IsOutOfOrder =
            Faults.IsGrazing =
                default;
        (passed, passedVariance, farthest) = (double.PositiveInfinity, default, default);
        Information = default;
    }

    /// <summary>
    /// Allows for the material from the hit before, in the filter's order, up to and including this one's.
    /// </summary>
    [MethodImpl(Inline)]
    public void StepBackTo(in Hit<T> hit, Span<Scatterer<T>> pipes, bool isOutermost)
    {
        T length = hit.Place.Length,
            excess = length - passed;
        T allowed = (hit.LengthVariance + passedVariance) * (OrderSigmas * OrderSigmas);
        Faults.IsOutOfOrder |= hit.IsPresent & (excess > default(T)) & (excess * excess > allowed);
        T reached = T.Select(hit.IsPresent, T.Min(length, passed), passed);
        ScatterBetween(pipes, reached, passed);
        (passed, passedVariance) = (reached, T.Select(hit.IsPresent, hit.LengthVariance, passedVariance));
        farthest = T.Max(farthest, length);
        if (!isOutermost)
        {
            Information.Scatter(hit.Place, hit.KinkVariance, Seed);
        }
    }

    /// <summary>Goes back from the first hit to the closest approach, and solves.</summary>
    [MethodImpl(Inline)]
    public void Finish(Span<Scatterer<T>> pipes, in HelixOptions options)
    {
        ScatterBetween(pipes, double.NegativeInfinity, passed);
        AddBeamSpot(options);
        Faults.HasTooFew = Seed.Count < 3.0;
        Faults.IsOutOfOrder |= (farthest <= default(T)) & (T.Abs(Seed.Cot) <= double.MaxValue);
        Faults.IsDegenerate = ~Information.Solve(Seed);
    }

    /// <summary>Allows for the pipes that are crossed from one arc length up to another.</summary>
    [MethodImpl(Inline)]
    public void ScatterBetween(Span<Scatterer<T>> pipes, T from, T to)
    {
        foreach (ref Scatterer<T> pipe in pipes)
        {
            T isHere = (pipe.Place.Length >= from) & (pipe.Place.Length < to);
            if (isHere.Any())
            {
                Information.Scatter(pipe.Place, pipe.KinkVariance & isHere, Seed);
            }
        }
    }

    [MethodImpl(Kernel)]
    public void AddBeamSpot(in HelixOptions options)
    {
        if (options.BeamSpot is { Sigma: var sigma } spot)
        {
            Seed.Locate(spot.Center, options.Reference, out Hit<T> hit);
            Sensor = new()
            {
                XX = sigma.X * sigma.X,
                YY = sigma.Y * sigma.Y,
                ZZ = sigma.Z * sigma.Z,
            };
            Sensor.Project(ref hit, Seed, out _, out _);
            Information.Measure(hit, Seed);
        }
    }

    /// <summary>Each hit and the beam spot give two coordinates. A straight track has four parameters.</summary>
    [MethodImpl(Inline)]
    public readonly T Freedom(in HelixOptions options) =>
        T.MulAdd(Seed.Count, 2.0, options.BeamSpot is null ? -5 : -3) + (Seed.IsStraight & 1.0);

    /// <summary>
    /// Turns the departure into track parameters. A change of direction also slides the closest approach, so that
    /// δφ = −S / (1 + ρd) and δz0 = Z + d·cot θ·δφ.
    /// </summary>
    [MethodImpl(Kernel)]
    public readonly void Write(in HelixOptions options, Span<HelixFit> fits, int statusOffset)
    {
        ref readonly HelixInformation<T> m = ref Information;
        T failed = Faults.Any,
            turn = -1.0 / T.MulAdd(Seed.Curvature, Seed.Impact, 1.0),
            rise = turn * Seed.Impact * Seed.Cot;
        T curvature = Seed.TrueCurvature + m.KR,
            cot = Seed.Cot + m.CR;
        T direction = T.MulAdd(turn, m.SR, Trigonometry.Atan2(Seed.Sin, Seed.Cos));
        direction -= ((T.Abs(direction) > Math.PI) & Math.Tau).TimesSignOf(direction);
        T pt =
            options.Field == 0
                ? (options.Momentum ?? 0) / T.Sqrt(T.MulAdd(cot, cot, 1.0))
                : Scattering<T>.GeVPerTeslaMm * Math.Abs(options.Field) * (options.Charge ?? 1) / T.Abs(curvature);

        // The sweep left the covariance negated. A set mask is a NaN, so it spoils the values of a failed lane.
        T minus = failed | -1.0,
            byTurn = minus * turn,
            sz = T.MulAdd(rise, m.SS, m.SZ);
        T kf = m.KS * byTurn,
            kd = m.KO * minus,
            kc = m.KC * minus,
            kz = T.MulAdd(rise, m.KS, m.KZ) * minus;
        T fd = m.SO * byTurn,
            fc = m.SC * byTurn,
            fz = sz * byTurn,
            dc = m.OC * minus;
        T dz = T.MulAdd(rise, m.SO, m.OZ) * minus,
            cz = T.MulAdd(rise, m.SC, m.CZ) * minus;
        ref double first = ref Unsafe.As<HelixFit, double>(ref fits[0]);
        Put(ref first, 0, curvature | failed, direction | failed, (Seed.Impact + m.OR) | failed, cot | failed);
        Put(ref first, 4, (T.MulAdd(rise, m.SR, Seed.Z0 + m.ZR) - options.Reference.Z) | failed, m.KK * minus, kf, kd);
        Put(ref first, 8, kc, kz, kf, m.SS * turn * byTurn);
        Put(ref first, 12, fd, fc, fz, kd);
        Put(ref first, 16, fd, m.OO * minus, dc, dz);
        Put(ref first, 20, kc, fc, dc, m.CC * minus);
        Put(ref first, 24, cz, kz, fz, dz);
        Put(ref first, 28, cz, T.MulAdd(rise, sz + m.SZ, m.ZZ) * minus, T.Max(m.RR, default) | failed, pt | failed);

        T freedom = Freedom(options) & ~failed,
            bend = curvature * options.Field;
        double size = options.Charge is { } given ? Math.Ceiling(given) : 1;
        T charge = (((bend > default(T)) & size) - ((bend < default(T)) & size)) & ~failed,
            status = Faults.Status + statusOffset;

        // By the bound of Laurent and Massart, chance gives so large a chi-square less than once in e¹⁰, or 22,000.
        T isTooLarge = (m.RR > freedom + T.Sqrt(freedom * 40.0) + 20.0) & ~failed,
            warnings = isTooLarge & (int)FitWarnings.ResidualsAboveSigma;
        for (int lane = 0; lane < fits.Length; lane++)
        {
            Span<int> wholes = MemoryMarshal.Cast<double, int>(Lanes.AsDoubles(ref fits[lane])[HelixFit.Reals..]);
            (wholes[0], wholes[1], wholes[2], wholes[3]) = (
                Whole(freedom, lane),
                Whole(charge, lane),
                Whole(status, lane),
                Whole(warnings, lane)
            );
        }
    }

    [MethodImpl(Inline)]
    private static int Whole(in T value, int lane) => double.ConvertToIntegerNative<int>(Lanes.At(value, lane));

    /// <summary>Writes four adjacent doubles of each lane's result.</summary>
    [MethodImpl(Inline)]
    private static void Put(ref double first, int index, T a, T b, T c, T d)
    {
        T.ScatterPairs(a, b, ref Unsafe.Add(ref first, index), Unsafe.SizeOf<HelixFit>());
        T.ScatterPairs(c, d, ref Unsafe.Add(ref first, index + 2), Unsafe.SizeOf<HelixFit>());
    }
}
