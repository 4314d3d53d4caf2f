namespace CurveFit.Embedded;

// How far each hit lies from the track of the others, and the dropping of those that lie too far.
internal ref partial struct HelixBatch<TElement>
{
    private const int DefaultMaxDropped = 2;

    /// <summary>With fewer degrees of freedom, any one of several hits would explain the same misfit.</summary>
    private const int LeastFreedomToDrop = 4;

    /// <summary>Fits one track again and again, each time without its worst hit.</summary>
    [MethodImpl(Rare)]
    private readonly void DropWorstHits(int track, double limit)
    {
        int cap = Math.Min(options.MaxDropped > 0 ? options.MaxDropped : DefaultMaxDropped, HelixFitter.MaxHits);
        Span<byte> dropped = stackalloc byte[HelixFitter.MaxHits];
        for (int count = 0; ; count++)
        {
            ClearPulls(track, keepsDropped: true);
            var alone = new HelixBatch<TElement>(
                reader with { Dropped = dropped[..count] },
                options,
                fits.Slice(track, 1),
                pulls,
                statusOffset,
                track
            );
            alone.Run<Scalar>();
            if (count == cap || alone.worst.ChiSquare <= limit)
            {
                break;
            }

            dropped[count] = (byte)alone.worst.Row;
            SetPull(track, alone.worst.Row, new(double.NaN, double.NaN, alone.worst.ChiSquare));
        }

        if (double.IsNaN(fits[track].ChiSquare))
        {
            ClearPulls(track, keepsDropped: false);
        }
    }

    private readonly void ClearPulls(int track, bool keepsDropped)
    {
        for (int row = reader.Rows(track, 1) - 1; row >= 0 && !pulls.IsEmpty; row--)
        {
            ref HitPull pull = ref pulls[reader.Index(track, row)];
            pull = keepsDropped && pull.IsDropped ? pull : new(double.NaN, double.NaN, double.NaN);
        }
    }

    private readonly void SetPull(int track, int row, HitPull pull)
    {
        if (!pulls.IsEmpty)
        {
            pulls[reader.Index(track, row)] = pull;
        }
    }

    /// <summary>
    /// The stack cannot hold the filter's state at every hit of a long track, so it is made in stretches.
    /// </summary>
    [MethodImpl(Rare)]
    private static void Refilter<T>(
        in HelixGroup<T> fitted,
        Span<Hit<T>> rest,
        Span<Scatterer<T>> pipes,
        Span<HelixInformation<T>> later
    )
        where T : unmanaged, ILanes<T>
    {
        HelixGroup<T> group = fitted;
        group.Clear();
        for (int row = rest.Length - 1; row >= 0; row--)
        {
            group.StepBackTo(rest[row], pipes, row == rest.Length - 1);
            if (row < later.Length)
            {
                later[row] = group.Information;
            }

            group.Information.Measure(rest[row], group.Seed);
        }
    }

    /// <summary>The same filter runs outwards. At each hit, the two together know all but that hit.</summary>
    [MethodImpl(Kernel)]
    private void WritePulls<T>(
        int first,
        ref HelixGroup<T> group,
        scoped Span<Hit<T>> hits,
        scoped Span<Scatterer<T>> pipes,
        scoped Span<HelixInformation<T>> later
    )
        where T : unmanaged, ILanes<T>
    {
        T passed = double.NegativeInfinity;
        uint isUsable = T.Bits(~group.Faults.Any),
            mayDrop = T.Bits(~group.Faults.IsUnsolved & (group.Freedom(options) >= LeastFreedomToDrop));
        ref HelixInformation<T> earlier = ref group.Information;
        earlier = default;
        group.AddBeamSpot(options);
        for (int row = 0, slot = 0; row < hits.Length; row++, slot++)
        {
            if (slot == later.Length)
            {
                Refilter(group, hits[row..], pipes, later);
                slot = 0;
            }

            ref Hit<T> hit = ref hits[row];
            T reached = T.Select(hit.IsPresent, T.Max(passed, hit.Place.Length), passed);
            group.ScatterBetween(pipes, passed, reached);
            passed = reached;
            later[slot].Add(earlier);
            T isSound = later[slot].Predict(hit, group.Seed, out T across, out T along, out T chiSquare);
            uint isKnown = T.Bits(isSound & hit.IsPresent);
            for (int lane = 0; lane < T.Count; lane++)
            {
                HitPull pull = new(Lanes.At(across, lane), Lanes.At(along, lane), Lanes.At(chiSquare, lane));
                if (((isKnown & mayDrop) >> lane & 1) != 0 && pull.ChiSquare > worst.ChiSquare)
                {
                    worst = (pull.ChiSquare, row);
                }

                if (((isKnown & isUsable) >> lane & 1) != 0)
                {
                    SetPull(first + lane, row, pull);
                }
            }

            earlier.Measure(hit, group.Seed);
            earlier.Scatter(hit.Place, hit.KinkVariance, group.Seed);
        }
    }
}
