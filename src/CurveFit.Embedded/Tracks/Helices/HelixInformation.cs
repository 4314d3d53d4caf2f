namespace CurveFit.Embedded;

/// <summary>
/// What some hits say about one stretch of a track between scatterers: chi-square as a quadratic form in its departure
/// from the seed. A hit adds to it, and a scatterer blurs it, so the cost is linear in the hits. The result is that of
/// generalised least squares with the full covariance of the residuals.
/// </summary>
/// <remarks>The fields are the upper triangle, indexed as <see cref="HelixRow{T}"/> is.</remarks>
internal struct HelixInformation<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Where a sum loses this factor to cancellation, fewer than three digits are left.</summary>
    private const double MaxLoss = 1e13;

    public T KK,
        KS,
        KO,
        KC,
        KZ,
        KR,
        SS,
        SO,
        SC,
        SZ,
        SR,
        OO,
        OC,
        OZ,
        OR,
        CC,
        CZ,
        CR,
        ZZ,
        ZR,
        RR;

    /// <summary>The greatest factor by which a scatterer has cut what was known.</summary>
    private T loss;

    [MethodImpl(Kernel)]
    public void Measure(in Hit<T> hit, in HelixSeed<T> seed)
    {
        HelixRow<T> u = HelixRow<T>.Across(hit),
            scaled = u.Times(hit.AcrossWeight);
        KK = T.MulAdd(scaled.K, u.K, KK);
        KS = T.MulAdd(scaled.K, u.S, KS);
        KO = T.MulAdd(scaled.K, u.O, KO);
        KR = T.MulAdd(scaled.K, u.R, KR);
        SS = T.MulAdd(scaled.S, u.S, SS);
        SO = T.MulAdd(scaled.S, u.O, SO);
        SR = T.MulAdd(scaled.S, u.R, SR);
        OO = T.MulAdd(scaled.O, u.O, OO);
        OR = T.MulAdd(scaled.O, u.R, OR);
        RR = T.MulAdd(scaled.R, u.R, RR);
        AddOuter(HelixRow<T>.Along(hit, seed), hit.AlongWeight);
    }

    /// <summary>Allows for two independent kinks of unknown size, and minimises over them.</summary>
    [MethodImpl(Kernel)]
    public void Scatter(in HelixPlace<T> place, T variance, in HelixSeed<T> seed)
    {
        HelixRow<T> g = HelixRow<T>.SidewaysKink(place, seed);
        var pull = new HelixRow<T>(
            T.MulAdd(KS, g.S, T.MulAdd(KO, g.O, KZ * g.Z)),
            T.MulAdd(SS, g.S, T.MulAdd(SO, g.O, SZ * g.Z)),
            T.MulAdd(SO, g.S, T.MulAdd(OO, g.O, OZ * g.Z)),
            T.MulAdd(SC, g.S, T.MulAdd(OC, g.O, CZ * g.Z)),
            T.MulAdd(SZ, g.S, T.MulAdd(OZ, g.O, ZZ * g.Z)),
            T.MulAdd(SR, g.S, T.MulAdd(OR, g.O, ZR * g.Z))
        );
        Blur(pull, T.MulAdd(pull.S, g.S, T.MulAdd(pull.O, g.O, pull.Z * g.Z)), variance * seed.SecantSquared);
        g = HelixRow<T>.UpwardKink(place, seed);
        pull = Times(g);
        Blur(pull, pull.Dot(g), variance);
    }

    public void Add(in HelixInformation<T> other)
    {
        Span<T> sums = MemoryMarshal.Cast<HelixInformation<T>, T>(new Span<HelixInformation<T>>(ref this));
        ReadOnlySpan<T> more = MemoryMarshal.Cast<HelixInformation<T>, T>(
            new ReadOnlySpan<HelixInformation<T>>(in other)
        );
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += more[i];
        }
    }

    /// <summary>
    /// Minimises by the sweep operator. The matrix becomes the negated covariance, its last column the best departure,
    /// and its corner chi-square. Each round sweeps the first parameter and moves it to the last place.
    /// </summary>
    /// <returns>Where the result has digits that can be trusted.</returns>
    [MethodImpl(Kernel)]
    public T Solve(in HelixSeed<T> seed)
    {
        bool isStraight = seed.IsStraight.Any();
        if (isStraight)
        {
            (KK, KS, KO, KC, KZ, KR) = (1.0, default, default, default, default, default);
        }

        T isSound = loss < MaxLoss;
        var diagonal = new HelixRow<T>(KK, SS, OO, CC, ZZ, default);
        for (int round = 0; round < 5; round++)
        {
            T inverse = 1.0 / KK;
            isSound &= KK > default(T);
            HelixRow<T> pivot = new(KK, KS, KO, KC, KZ, KR),
                ratio = pivot.Times(inverse);
            KK = T.NegMulAdd(ratio.S, pivot.S, SS);
            KS = T.NegMulAdd(ratio.S, pivot.O, SO);
            KO = T.NegMulAdd(ratio.S, pivot.C, SC);
            KC = T.NegMulAdd(ratio.S, pivot.Z, SZ);
            KR = T.NegMulAdd(ratio.S, pivot.R, SR);
            SS = T.NegMulAdd(ratio.O, pivot.O, OO);
            SO = T.NegMulAdd(ratio.O, pivot.C, OC);
            SC = T.NegMulAdd(ratio.O, pivot.Z, OZ);
            SR = T.NegMulAdd(ratio.O, pivot.R, OR);
            OO = T.NegMulAdd(ratio.C, pivot.C, CC);
            OC = T.NegMulAdd(ratio.C, pivot.Z, CZ);
            OR = T.NegMulAdd(ratio.C, pivot.R, CR);
            CC = T.NegMulAdd(ratio.Z, pivot.Z, ZZ);
            CR = T.NegMulAdd(ratio.Z, pivot.R, ZR);
            RR = T.NegMulAdd(ratio.R, pivot.R, RR);
            (KZ, SZ, OZ, CZ, ZZ, ZR) = (ratio.S, ratio.O, ratio.C, ratio.Z, -inverse, ratio.R);
        }

        KK = isStraight ? -0.0 : KK;
        return isSound & (diagonal.Dot(new(KK, SS, OO, CC, ZZ, default)) > -MaxLoss) & (RR <= double.MaxValue);
    }

    /// <summary>Solves, and compares a hit that is not among those measured with the result.</summary>
    [MethodImpl(Kernel)]
    public T Predict(in Hit<T> hit, in HelixSeed<T> seed, out T across, out T along, out T chiSquare)
    {
        T isSound = Solve(seed),
            shear = hit.Shear;
        HelixRow<T> u = HelixRow<T>.Across(hit),
            w = HelixRow<T>.Along(hit, seed),
            byU = Times(u),
            byW = Times(w);
        T uu = 1.0 / hit.AcrossWeight - byU.Dot(u),
            uw = -byU.Dot(w),
            ww = 1.0 / hit.AlongWeight - byW.Dot(w);
        T offU = u.R - byU.R,
            offW = w.R - byW.R,
            rest = offW - uw / uu * offU;
        across = offU / T.Sqrt(uu);
        along = (offW + shear * offU) / T.Sqrt(ww + shear * (uw + uw + shear * uu));
        chiSquare = across * across + rest * rest / (ww - uw * uw / uu);
        return isSound;
    }

    /// <summary>For a kink g of variance σ², the matrix I loses (Ig)(Ig)ᵀ / (1/σ² + gᵀIg).</summary>
    [MethodImpl(Inline)]
    private void Blur(in HelixRow<T> pull, T stiffness, T variance)
    {
        T factor = T.MulAdd(stiffness, variance, 1.0);
        loss = T.Max(loss, factor);
        AddOuter(pull, -variance / factor);
    }

    [MethodImpl(Inline)]
    private void AddOuter(in HelixRow<T> row, T weight)
    {
        HelixRow<T> scaled = row.Times(weight);
        KK = T.MulAdd(scaled.K, row.K, KK);
        KS = T.MulAdd(scaled.K, row.S, KS);
        KO = T.MulAdd(scaled.K, row.O, KO);
        KC = T.MulAdd(scaled.K, row.C, KC);
        KZ = T.MulAdd(scaled.K, row.Z, KZ);
        KR = T.MulAdd(scaled.K, row.R, KR);
        SS = T.MulAdd(scaled.S, row.S, SS);
        SO = T.MulAdd(scaled.S, row.O, SO);
        SC = T.MulAdd(scaled.S, row.C, SC);
        SZ = T.MulAdd(scaled.S, row.Z, SZ);
        SR = T.MulAdd(scaled.S, row.R, SR);
        OO = T.MulAdd(scaled.O, row.O, OO);
        OC = T.MulAdd(scaled.O, row.C, OC);
        OZ = T.MulAdd(scaled.O, row.Z, OZ);
        OR = T.MulAdd(scaled.O, row.R, OR);
        CC = T.MulAdd(scaled.C, row.C, CC);
        CZ = T.MulAdd(scaled.C, row.Z, CZ);
        CR = T.MulAdd(scaled.C, row.R, CR);
        ZZ = T.MulAdd(scaled.Z, row.Z, ZZ);
        ZR = T.MulAdd(scaled.Z, row.R, ZR);
        RR = T.MulAdd(scaled.R, row.R, RR);
    }

    /// <summary>The matrix times the five parameters of a row.</summary>
    [MethodImpl(Inline)]
    private readonly HelixRow<T> Times(in HelixRow<T> g) =>
        new(
            T.MulAdd(KK, g.K, T.MulAdd(KS, g.S, T.MulAdd(KO, g.O, T.MulAdd(KC, g.C, KZ * g.Z)))),
            T.MulAdd(KS, g.K, T.MulAdd(SS, g.S, T.MulAdd(SO, g.O, T.MulAdd(SC, g.C, SZ * g.Z)))),
            T.MulAdd(KO, g.K, T.MulAdd(SO, g.S, T.MulAdd(OO, g.O, T.MulAdd(OC, g.C, OZ * g.Z)))),
            T.MulAdd(KC, g.K, T.MulAdd(SC, g.S, T.MulAdd(OC, g.O, T.MulAdd(CC, g.C, CZ * g.Z)))),
            T.MulAdd(KZ, g.K, T.MulAdd(SZ, g.S, T.MulAdd(OZ, g.O, T.MulAdd(CZ, g.C, ZZ * g.Z)))),
            T.MulAdd(KR, g.K, T.MulAdd(SR, g.S, T.MulAdd(OR, g.O, T.MulAdd(CR, g.C, ZR * g.Z))))
        );
}
