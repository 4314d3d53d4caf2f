namespace CurveFit.Embedded;

/// <summary>
/// A view of hits in the caller's memory, as columns of one length. Only the position is required. An empty column of
/// the covariance or the normal is zero if another of its kind is given.
/// </summary>
/// <typeparam name="T">Double or float.</typeparam>
public readonly ref struct TrackHits<T>
    where T : unmanaged
{
    /// <summary>The x of each hit, in mm.</summary>
    public ReadOnlySpan<T> X { get; init; }

    /// <summary>Its y.</summary>
    public ReadOnlySpan<T> Y { get; init; }

    /// <summary>Its z, along the field.</summary>
    public ReadOnlySpan<T> Z { get; init; }

    /// <summary>The variance of x, in mm². With no covariance column at all, the options give a barrel's.</summary>
    public ReadOnlySpan<T> Cxx { get; init; }

    /// <summary>The covariance of x and y.</summary>
    public ReadOnlySpan<T> Cxy { get; init; }

    /// <summary>The covariance of x and z.</summary>
    public ReadOnlySpan<T> Cxz { get; init; }

    /// <summary>The variance of y.</summary>
    public ReadOnlySpan<T> Cyy { get; init; }

    /// <summary>The covariance of y and z.</summary>
    public ReadOnlySpan<T> Cyz { get; init; }

    /// <summary>The variance of z.</summary>
    public ReadOnlySpan<T> Czz { get; init; }

    /// <summary>The x of the sensor's normal. With no normal column at all, it points away from the z axis.</summary>
    public ReadOnlySpan<T> Nx { get; init; }

    /// <summary>The y of the normal.</summary>
    public ReadOnlySpan<T> Ny { get; init; }

    /// <summary>The z of the normal.</summary>
    public ReadOnlySpan<T> Nz { get; init; }

    /// <summary>The sensor's thickness along its normal, in radiation lengths. If empty, the options give it.</summary>
    public ReadOnlySpan<T> Thickness { get; init; }

    /// <summary>False marks a missing hit, whose other values are ignored. If empty, none is missing.</summary>
    public ReadOnlySpan<bool> IsPresent { get; init; }

    internal bool HasCovariance => (Cxx.Length | Cxy.Length | Cxz.Length | Cyy.Length | Cyz.Length | Czz.Length) != 0;

    internal bool HasNormal => (Nx.Length | Ny.Length | Nz.Length) != 0;

    internal bool AreOfOneLength =>
        Y.Length == X.Length
        && Z.Length == X.Length
        && (IsPresent.IsEmpty || IsPresent.Length == X.Length)
        && Suits(Cxx) & Suits(Cxy) & Suits(Cxz) & Suits(Cyy) & Suits(Cyz) & Suits(Czz)
        && Suits(Nx) & Suits(Ny) & Suits(Nz) & Suits(Thickness);

    private bool Suits(ReadOnlySpan<T> column) => column.IsEmpty || column.Length == X.Length;
}
