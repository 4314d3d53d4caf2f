namespace CurveFit.Embedded;

// Where a window keeps what in the caller's memory.
public readonly ref partial struct CircleWindow
{
    private static int StateLength => Unsafe.SizeOf<State>() / sizeof(double);

    // After the state come every x, every y, every weight, and the checkpoints.
    private Span<double> X => Column(0);

    private Span<double> Y => Column(1);

    private Span<double> Weights => Column(2);

    /// <summary>
    /// Succeeds if the storage starts with a window's state, and every index in that is within bounds.
    /// </summary>
    [MethodImpl(Inline)]
    internal static bool TryAttach(Span<double> storage, out CircleWindow window)
    {
        ref State state = ref Unsafe.As<double, State>(ref MemoryMarshal.GetReference(storage));
        bool isSound = storage.Length >= StateLength && state.IsSound(storage.Length);
        window = new(ref state);
        return isSound;
    }

    private static int LengthFor(int capacity) =>
        StateLength + 3 * capacity + CheckpointCount(capacity) * (Unsafe.SizeOf<CircleMoments>() / sizeof(double));

    private static int CheckpointCount(int capacity) => 2 * (int)((uint)BlockLength(capacity) / CheckpointSpacing);

    private static int BlockLength(int capacity) => (capacity + 1) >> 1;

    private static int CapacityOf(int storageLength)
    {
        int low = 3, high = MaxCapacity;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = StorageLength(middle) <= storageLength ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    [MethodImpl(Inline)]
    private Span<double> Column(int index) =>
        MemoryMarshal.CreateSpan(
            ref Unsafe.Add(ref Unsafe.As<State, double>(ref state), StateLength + index * Capacity),
            Capacity
        );

    /// <summary>The place of the point that was added this many additions ago; the newest has age 1.</summary>
    [MethodImpl(Inline)]
    private int PlaceOf(int age) => state.Next >= age ? state.Next - age : state.Next - age + Capacity;

    /// <summary>
    /// The sums of a tail whose length is a multiple of the spacing. One bank is read while the other is built.
    /// </summary>
    [MethodImpl(Inline)]
    private ref CircleMoments Checkpoint(int bank, int length) =>
        ref MemoryMarshal.CreateSpan(
            ref Unsafe.As<double, CircleMoments>(ref MemoryMarshal.GetReference(Column(3))),
            CheckpointCount(Capacity)
        )[2 * (length / CheckpointSpacing - 1) + bank];

    private struct State
    {
        public const long Mark = 0x31_776F_646E_6957;

        public long Signature, Rejected;
        public int Length, Capacity, Count, Next, BlockFill, Bank;

        /// <summary>How many more additions it takes until every weight held is 1.</summary>
        public int WeightedFor;

        /// <summary>
        /// The current block; that and the block before it; and the part of that block summed backwards.
        /// </summary>
        public CircleMoments Current, Recent, Tail;

        public Circle Previous;

        [MethodImpl(Inline)]
        public bool IsSound(int storageLength) =>
            Signature == Mark
            && Length <= storageLength
            && (uint)Capacity <= (uint)MaxCapacity
            && Length == LengthFor(Capacity)
            && (uint)Next < (uint)Capacity
            && (uint)Count <= (uint)Capacity
            && (uint)Bank < 2
            && (uint)BlockFill < (uint)BlockLength(Capacity)
            && (ulong)(Count - Recent.Count) <= (ulong)BlockLength(Capacity);
    }
}
