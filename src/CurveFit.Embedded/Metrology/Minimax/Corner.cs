namespace CurveFit.Embedded;

/// <summary>What holds the best step of a <see cref="CutProgram"/> in place.</summary>
internal struct Corner
{
    /// <summary>The points whose cuts meet there.</summary>
    public ContactPoints Contacts;

    /// <summary>
    /// The Lagrange multiplier of each. They sum to 1, and their slopes cancel but for the box's share.
    /// </summary>
    public PerParameter<double> Multipliers;

    /// <summary>
    /// The least slope at which the cuts raise the level on any way out. It is negative where the box holds the level
    /// up.
    /// </summary>
    public double Sharpness;
}
