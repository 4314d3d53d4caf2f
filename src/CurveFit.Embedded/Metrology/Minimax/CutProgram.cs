namespace CurveFit.Embedded;

/// <summary>
/// Minimises the level t over steps y in a box, under cuts of the form value + slope·(y − at) ≤ t, by the dual simplex
/// method. It keeps only the constraints that fix the present corner, as the inverse of their matrix.
/// </summary>
internal struct CutProgram
{
    /// <summary>
    /// A slight cost on each step keeps every multiplier positive, so that the exchanges cannot cycle.
    /// </summary>
    private const double Tilt = 1e-13;

    private readonly int count;
    private readonly double box;

    /// <summary>
    /// Row i is the edge along which only constraint i loosens. The corner and the costs list y, then t.
    /// </summary>
    private SmallMatrix edges;
    private PerParameter<double> corner,
        costs;
    private PerParameter<int> owners;

    /// <summary>It starts at the box's lowest corner, with t = 0.</summary>
    public CutProgram(int count, double box)
    {
        (this.count, this.box, edges) = (count, box, SmallMatrix.Identity(count + 1));
        for (int i = 0; i <= count; i++)
        {
            (corner[i], costs[i], owners[i]) = (i < count ? -box : 0, i < count ? Tilt * (1 + 0.37 * i) : 1, -1);
        }
    }

    public readonly double Level => corner[count];

    /// <summary>Any way out of the corner is a mixture of its edges, so the least steep is one of them.</summary>
    public readonly Corner Describe()
    {
        Corner result = new() { Sharpness = double.PositiveInfinity };
        Span<int> points = stackalloc int[count + 1];
        (int found, double heldUp) = (0, 0);
        for (int i = 0; i <= count; i++)
        {
            double squaredLength = 0;
            for (int k = 0; k < count; k++)
            {
                squaredLength += edges.At(i, k) * edges.At(i, k);
            }

            result.Sharpness = Math.Min(result.Sharpness, costs[i] / Math.Sqrt(squaredLength));
            if (owners[i] < 0)
            {
                heldUp += costs[i];
                continue;
            }

            points[found] = owners[i];
            int contact = points.IndexOf(owners[i]);
            result.Multipliers[contact] += costs[i];
            found += contact == found ? 1 : 0;
        }

        (result.Contacts, result.Sharpness) = (new(points[..found]), heldUp > 0 ? -heldUp : result.Sharpness);
        return result;
    }

    /// <summary>Adds a point's cut, and moves <paramref name="at"/> to the new corner.</summary>
    /// <returns>False if rounding leaves no way on.</returns>
    public bool TryAdd(scoped ReadOnlySpan<double> slope, double value, scoped Span<double> at, int point)
    {
        Span<double> normal = stackalloc double[count + 1];
        double excess = value - Level;
        for (int i = 0; i < count; i++)
        {
            (normal[i], excess) = (slope[i], excess + slope[i] * (corner[i] - at[i]));
        }

        normal[count] = -1;
        bool isSound = excess <= 0 || TryExchange(normal, excess, point);
        for (int round = 0; isSound && round < 4 * count; round++)
        {
            int worst = 0;
            for (int i = 1; i < count; i++)
            {
                worst = Math.Abs(corner[i]) > Math.Abs(corner[worst]) ? i : worst;
            }

            if (Math.Abs(corner[worst]) <= box * (1 + 1e-9))
            {
                break;
            }

            normal.Clear();
            normal[worst] = Math.CopySign(1, corner[worst]);
            isSound = TryExchange(normal, Math.Abs(corner[worst]) - box, -1);
        }

        corner[..count].CopyTo(at);
        return isSound;
    }

    /// <summary>
    /// Meets a broken constraint along the edge that costs least, in place of the one that the edge loosens.
    /// </summary>
    private bool TryExchange(scoped ReadOnlySpan<double> normal, double excess, int owner)
    {
        Span<double> rates = stackalloc double[count + 1];
        edges.Apply(normal, rates);
        (int leaving, double price) = (-1, double.PositiveInfinity);
        for (int i = 0; i <= count; i++)
        {
            (leaving, price) =
                rates[i] < -1e-11 && costs[i] / -rates[i] < price ? (i, costs[i] / -rates[i]) : (leaving, price);
        }

        for (int k = 0; leaving >= 0 && k <= count; k++)
        {
            double along = edges[leaving, k] / -rates[leaving];
            corner[k] += excess * along;
            for (int i = 0; i <= count; i++)
            {
                edges[i, k] = i == leaving ? along : edges[i, k] + rates[i] * along;
            }

            (costs[k], owners[k]) =
                k == leaving ? (price, owner) : (Math.Max(0, costs[k] + rates[k] * price), owners[k]);
        }

        return leaving >= 0;
    }
}
