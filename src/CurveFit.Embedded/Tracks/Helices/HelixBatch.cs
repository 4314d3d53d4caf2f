namespace CurveFit.Embedded;

/// <summary>Takes the tracks of a call through the fit, one in each lane.</summary>
internal ref partial struct HelixBatch<TElement> : ILaneWork
    where TElement : unmanaged
{
    /// <summary>
    /// The bytes of stack that the hits of one group may take. Longer tracks are fitted one at a time.
    /// </summary>
    private const int MaxRoom = 38 * 1024;

    /// <summary>Each stage is a long chain of dependent steps, so it is run on several groups in turn.</summary>
    private const int InFlight = 4;

    private readonly HitReader<TElement> reader;
    private readonly HelixOptions options;
    private readonly Span<HelixFit> fits;
    private readonly Span<HitPull> pulls;
    private readonly int statusOffset;

    /// <summary>The first track that is fitted, and the most hits of any.</summary>
    private readonly int origin, most;

    /// <summary>The most rows for which the filter's state is kept at once, or zero if no pulls are needed.</summary>
    private readonly int kept;

    /// <summary>Of the hits that could be dropped, the one with the largest pull so far.</summary>
    private (double ChiSquare, int Row) worst;

    private HelixBatch(
        HitReader<TElement> reader,
        HelixOptions options,
        Span<HelixFit> fits,
        Span<HitPull> pulls,
        int statusOffset,
        int? alone = null
    )
    {
        this.reader = reader;
        this.options = options;
        this.fits = fits;
        this.pulls = pulls;
        this.statusOffset = statusOffset;
        origin = alone ?? 0;
        most = reader.Rows(origin, fits.Length);
        int room = (MaxRoom - most * Unsafe.SizeOf<Hit<Scalar>>()) / Unsafe.SizeOf<HelixInformation<Scalar>>();
        kept = pulls.IsEmpty && alone is null ? 0 : Math.Min(most, room);
    }

    /// <summary>Without starts the hits are stored hit by hit. The offset is added to each status, for C.</summary>
    public static void Fit(
        TrackHits<TElement> hits,
        ReadOnlySpan<int> starts,
        HelixOptions options,
        Span<HelixFit> fits,
        Span<HitPull> pulls,
        int statusOffset
    )
    {
        Require.That(
            typeof(TElement) == typeof(double) || typeof(TElement) == typeof(float),
            nameof(hits),
            "Hits must be doubles or floats."
        );
        Require.That(hits.AreOfOneLength, nameof(hits), "x, y, z and every column that is given must have one length.");
        Require.That(
            pulls.IsEmpty || pulls.Length == hits.X.Length,
            nameof(pulls),
            "There must be room for each hit's pull."
        );
        Require.NoFault(options.Fault(hits.HasCovariance || hits.X.IsEmpty));
        pulls.Fill(new(double.NaN, double.NaN, double.NaN));
        var batch = new HelixBatch<TElement>(new(hits, starts, fits.Length), options, fits, pulls, statusOffset);
        int bytes = batch.most * Unsafe.SizeOf<Hit<Scalar>>() + batch.kept * Unsafe.SizeOf<HelixInformation<Scalar>>();
        Lanes.Run(ref batch, bytes * Lanes.Width <= MaxRoom ? fits.Length : 0);
        for (int track = 0; options.MaxHitChiSquare is { } limit && track < fits.Length; track++)
        {
            // No hit's chi-square exceeds its track's. A stray may also have put the track out of order.
            if (fits[track].ChiSquare > limit || fits[track].Status - statusOffset == FitStatus.OutOfOrder)
            {
                batch.DropWorstHits(track, limit);
            }
        }
    }

    [MethodImpl(Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        int pipeCount = options.Pipes.Length;
        int bytes =
            Unsafe.SizeOf<HelixGroup<T>>()
            + most * Unsafe.SizeOf<Hit<T>>()
            + pipeCount * Unsafe.SizeOf<Scatterer<T>>()
            + kept * Unsafe.SizeOf<HelixInformation<T>>();
        int count = Math.Clamp(Math.Min(Integers.Quotient(MaxRoom, bytes), fits.Length / T.Count), 1, InFlight);
        Span<T> room = Lanes.Aligned<T, T>(stackalloc T[count * bytes / Unsafe.SizeOf<T>() + 1]);
        Span<HelixGroup<T>> groups = Take<T, HelixGroup<T>>(ref room, count);
        Span<Hit<T>> hits = Take<T, Hit<T>>(ref room, count * most);
        Span<Scatterer<T>> pipes = Take<T, Scatterer<T>>(ref room, count * pipeCount);
        Span<HelixInformation<T>> later = Take<T, HelixInformation<T>>(ref room, count * kept);
        for (int left = fits.Length; left > 0; left -= count * T.Count)
        {
            // The last groups overlap those before, so that they are full.
            int first = origin + fits.Length - Math.Max(left, count * T.Count),
                rows = reader.Rows(first, count * T.Count);
            Prepare(first, rows, groups, hits, pipes);
            Filter(rows, groups, hits, pipes, later);
            for (int g = 0; g < count; g++)
            {
                groups[g].Write(options, fits.Slice(first - origin + g * T.Count, T.Count), statusOffset);
                if (kept > 0)
                {
                    WritePulls(
                        first + g * T.Count,
                        ref groups[g],
                        Part(hits, g, rows),
                        Part(pipes, g, pipeCount),
                        Part(later, g, kept)
                    );
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static Span<TPart> Part<TPart>(Span<TPart> all, int group, int length) => all.Slice(group * length, length);

    /// <summary>Reads the hits, finds the seeds, and gives each hit and each pipe its place and its weights.</summary>
    [MethodImpl(Kernel)]
    private readonly void Prepare<T>(
        int first,
        int rows,
        Span<HelixGroup<T>> groups,
        Span<Hit<T>> hits,
        Span<Scatterer<T>> pipes
    )
        where T : unmanaged, ILanes<T>
    {
        for (int g = 0; g < groups.Length; g++)
        {
            groups[g].Clear();
            reader.ReadPositions(first + g * T.Count, Part(hits, g, rows), ref groups[g].Faults);
        }

        for (int g = 0; g < groups.Length; g++)
        {
            groups[g].Seed.Start(Part(hits, g, rows), options.Reference, options.Field == 0);
        }

        for (int g = 0; g < groups.Length; g++)
        {
            groups[g].Seed.Locate(Part(hits, g, rows), options.Reference);
        }

        for (int g = 0; g < groups.Length; g++)
        {
            groups[g].Scattering.Start(groups[g].Seed, options);
            groups[g].Scattering.Cross(groups[g].Seed, options, Part(pipes, g, options.Pipes.Length));
        }

        for (int row = 0; row < rows; row++)
        {
            for (int g = 0; g < groups.Length; g++)
            {
                ref HelixGroup<T> group = ref groups[g];
                reader.ReadSensor(first + g * T.Count, row, hits[g * rows + row], options, ref group.Sensor);
                group.Sensor.Weigh(ref hits[g * rows + row], group.Seed, group.Scattering, ref group.Faults);
            }
        }
    }

    /// <summary>
    /// Gathers the hits from the last to the first, and solves. It keeps, if asked, what those after each one say.
    /// </summary>
    [MethodImpl(Kernel)]
    private readonly void Filter<T>(
        int rows,
        Span<HelixGroup<T>> groups,
        Span<Hit<T>> hits,
        Span<Scatterer<T>> pipes,
        Span<HelixInformation<T>> later
    )
        where T : unmanaged, ILanes<T>
    {
        for (int row = rows - 1; row >= 0; row--)
        {
            for (int g = 0; g < groups.Length; g++)
            {
                groups[g].StepBackTo(hits[g * rows + row], Part(pipes, g, options.Pipes.Length), row == rows - 1);
            }

            for (int g = 0; g < groups.Length; g++)
            {
                if (row < kept)
                {
                    later[g * kept + row] = groups[g].Information;
                }

                groups[g].Information.Measure(hits[g * rows + row], groups[g].Seed);
            }
        }

        for (int g = 0; g < groups.Length; g++)
        {
            groups[g].Finish(Part(pipes, g, options.Pipes.Length), options);
        }
    }

    private static Span<TPart> Take<T, TPart>(scoped ref Span<T> room, int count)
        where T : unmanaged
        where TPart : unmanaged
    {
        Span<TPart> part = MemoryMarshal.Cast<T, TPart>(room)[..count];
        room = room[(count * Unsafe.SizeOf<TPart>() / Unsafe.SizeOf<T>())..];
        return part;
    }
}
