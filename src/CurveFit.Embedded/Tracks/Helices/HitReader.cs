using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>Brings one hit of several tracks into lanes. The values of a missing hit are zero.</summary>
internal readonly ref struct HitReader<TElement>(TrackHits<TElement> hits, ReadOnlySpan<int> starts, int tracks)
    where TElement : unmanaged
{
    private readonly TrackHits<TElement> hits = hits;
    private readonly ReadOnlySpan<int> starts = starts;
    private readonly int tableRows = Integers.Quotient(hits.X.Length, Math.Max(1, tracks));
    private readonly bool hasCovariance = hits.HasCovariance, hasNormal = hits.HasNormal;

    /// <summary>When one track is read alone: the rows of its hits that count as missing.</summary>
    public ReadOnlySpan<byte> Dropped { get; init; }

    /// <summary>The most hits of some tracks. One that is too long counts as having none.</summary>
    public int Rows(int first, int count)
    {
        int most = 0;
        for (int track = first; track < first + (starts.IsEmpty ? 1 : count); track++)
        {
            most = Math.Max(most, Length(track) > HelixFitter.MaxHits ? 0 : Length(track));
        }

        return most;
    }

    [MethodImpl(Inline)]
    public int Index(int track, int row) => starts.IsEmpty ? row * tracks + track : starts[track] + row;

    [MethodImpl(Kernel)]
    public void ReadPositions<T>(int first, Span<Hit<T>> rows, ref HelixFaults<T> faults)
        where T : unmanaged, ILanes<T>
    {
        T lengths = tableRows;
        if (!starts.IsEmpty)
        {
            lengths = T.Load(ref Unsafe.AsRef(in starts[first + 1])) - T.Load(ref Unsafe.AsRef(in starts[first]));
        }

        faults.IsTooLong = lengths > HelixFitter.MaxHits;
        for (int row = 0; row < rows.Length; row++)
        {
            ref Hit<T> hit = ref rows[row];
            hit.IsPresent = IsDropped(row) ? default : lengths > row;
            for (int lane = 0; !hits.IsPresent.IsEmpty && lane < T.Count; lane++)
            {
                ref double mask = ref Lanes.AsDoubles(ref hit.IsPresent)[lane];
                mask = row < Length(first + lane) && hits.IsPresent[Index(first + lane, row)] ? mask : 0;
            }

            Read(hits.X, first, row, hit.IsPresent, out hit.X);
            Read(hits.Y, first, row, hit.IsPresent, out hit.Y);
            Read(hits.Z, first, row, hit.IsPresent, out hit.Z);
            faults.RequireFinite(hit.X + hit.Y + hit.Z);
        }
    }

    [MethodImpl(Kernel)]
    public void ReadSensor<T>(int first, int row, in Hit<T> hit, in HelixOptions options, ref Sensor<T> sensor)
        where T : unmanaged, ILanes<T>
    {
        T isPresent = hit.IsPresent;
        if (!(hasCovariance && hasNormal))
        {
            sensor.SetBarrel(hit, options.SigmaRPhi ?? 0, options.SigmaZ ?? 0);
        }

        if (hasCovariance)
        {
            Read(hits.Cxx, first, row, isPresent, out sensor.XX);
            Read(hits.Cxy, first, row, isPresent, out sensor.XY);
            Read(hits.Cxz, first, row, isPresent, out sensor.XZ);
            Read(hits.Cyy, first, row, isPresent, out sensor.YY);
            Read(hits.Cyz, first, row, isPresent, out sensor.YZ);
            Read(hits.Czz, first, row, isPresent, out sensor.ZZ);
        }

        if (hasNormal)
        {
            Read(hits.Nx, first, row, isPresent, out sensor.NormalX);
            Read(hits.Ny, first, row, isPresent, out sensor.NormalY);
            Read(hits.Nz, first, row, isPresent, out sensor.NormalZ);
        }

        Read(hits.Thickness, first, row, isPresent, out sensor.Thickness);
        sensor.Thickness = hits.Thickness.IsEmpty ? isPresent & options.Thickness : sensor.Thickness;
        sensor.HasPlane = hasNormal || !hasCovariance ? isPresent : sensor.Thickness > default(T);
    }

    [MethodImpl(Inline)]
    private bool IsDropped(int row)
    {
        foreach (byte dropped in Dropped)
        {
            if (dropped == row)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Inline)]
    private int Length(int track) => starts.IsEmpty ? tableRows : starts[track + 1] - starts[track];

    [MethodImpl(Inline)]
    private void Read<T>(ReadOnlySpan<TElement> column, int first, int row, T isPresent, out T value)
        where T : unmanaged, ILanes<T>
    {
        if (column.IsEmpty)
        {
            value = default;
        }
        else if (starts.IsEmpty)
        {
            value = T.Load(ref Unsafe.Add(ref MemoryMarshal.GetReference(column), row * tracks + first)) & isPresent;
        }
        else
        {
            Gather(column, first, row, isPresent, out value);
        }
    }

    [MethodImpl(Kernel)]
    private void Gather<T>(ReadOnlySpan<TElement> column, int first, int row, T isPresent, out T value)
        where T : unmanaged, ILanes<T>
    {
        value = default;
        Span<double> lanes = Lanes.AsDoubles(ref value);
        for (uint left = T.Bits(isPresent); left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left);
            lanes[lane] = Scalar.Load(ref Unsafe.AsRef(in column[starts[first + lane] + row])).Value;
        }
    }
}
