namespace CurveFit.Embedded;

/// <summary>What a sink needs beyond the circles. Each costs time.</summary>
[Flags]
internal enum BatchNeeds
{
    None = 0,
    Errors = 1,
    ArcAndDoubts = 2,
    Travel = 4,

    /// <summary>The error bars may come from the moments, where those tell the same as the points.</summary>
    FirstOrder = 8,
}

/// <summary>Where the results of a batch go. The C interface has its own, and so needs no copy.</summary>
internal interface IFitSink
{
    BatchNeeds Needs { get; }

    /// <summary>
    /// Writes the results of a group, from the given set on. A lane that is not finished, or that the sink marks so, is
    /// put again alone.
    /// </summary>
    void Put<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>;

    /// <summary>Writes the results of a set that the lanes could not finish, given its fit.</summary>
    void PutAlone(int index, scoped in Points set, in CircleFit fit);
}
