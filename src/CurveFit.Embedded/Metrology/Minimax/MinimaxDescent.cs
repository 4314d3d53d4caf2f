namespace CurveFit.Embedded;

/// <summary>
/// Makes a surface's reach least from one start, by Kelley's cutting planes: the furthest point adds a linear bound,
/// and a <see cref="CutProgram"/> gives the best step under the bounds so far. Each round starts afresh from the best
/// surface, in a box that follows the error of linearising.
/// </summary>
internal struct MinimaxDescent
{
    /// <summary>The half width of the largest box, in units. It holds every rival twice over.</summary>
    public const double WidestBox = 4;

    /// <summary>The last box of a final descent, and of a rough one.</summary>
    private const double FinalBox = 1e-6, RoughBox = 3 * MinimaxProof.Accuracy;

    /// <summary>Cuts of a curved distance close in slowly, and a fresh round then does better.</summary>
    private const int MaxCuts = 48;

    public Surface Best;
    public double Reach;
    public Corner Corner;

    private double box, lastGain;

    public MinimaxDescent(scoped in MinimaxProblem problem, in Surface start, double box)
    {
        Reach = lastGain = problem.Reach(start, out int index);
        (Best, Corner, this.box) = (start, new() { Contacts = new(index), Sharpness = -1 }, box);
    }

    public readonly ContactPoints Contacts => Corner.Contacts;

    /// <summary>
    /// Goes on until the box is small, or it has the contacts of a known minimum. A rough descent, which is only to be
    /// compared with others, also leaves in each round a gap of about the error of linearising.
    /// </summary>
    /// <returns>False if the passes over the points ran out first.</returns>
    public bool TryNarrow(
        scoped in MinimaxProblem problem,
        bool isRough,
        ref int passesLeft,
        in ContactPoints known = default
    )
    {
        while (box >= (isRough ? RoughBox : FinalBox) && Reach > problem.Floor && !Contacts.Matches(known))
        {
            if (passesLeft <= 0)
            {
                return false;
            }

            (double before, double unit) = (Reach, problem.Unit(Reach));
            passesLeft--;
            if (problem.TryWhiten(Best, unit, isCurbed: true, out WhitenedSteps steps))
            {
                Cut(problem, ref steps, isRough ? Math.Min(MinimaxProof.Accuracy, box * box / 32) : 0, ref passesLeft);
            }

            // A cut is out by the square of the step, so the box shrinks as soon as its size no longer holds the gain
            // back. While it does, as a large gain or a growing one shows, the box grows again.
            double gain = before - Reach;
            bool isHeldBack = gain >= Math.Min(0.02 * box * unit, 1.5 * lastGain) + 2 * problem.Tolerance;
            (box, lastGain) = (isHeldBack ? Math.Min(WidestBox, 2 * box) : box / 32, gain);
        }

        return passesLeft > 0;
    }

    /// <summary>One round, in a box about the best surface. It ends once its bounds are this gap apart.</summary>
    private void Cut(scoped in MinimaxProblem problem, ref WhitenedSteps steps, double gap, ref int passesLeft)
    {
        double unit = problem.Unit(Reach);
        var program = new CutProgram(problem.Freedoms, box);
        Span<double> at = stackalloc double[problem.Freedoms], slope = stackalloc double[problem.Freedoms];
        CutAtContacts(problem, ref steps, unit, ref program, at);
        for (int cut = 0; cut < MaxCuts && passesLeft > 0; cut++, passesLeft--)
        {
            Surface trial = steps.At(at);
            double reach = problem.Reach(trial, out int index);
            if (reach <= Reach + problem.Tolerance)
            {
                (Best, Reach, Corner) = (trial, reach, program.Describe());
            }

            if (!(reach > (program.Level + gap) * unit + problem.Tolerance))
            {
                break;
            }

            steps.Slope(problem.Term(trial, index, out double side), side / unit, slope);
            if (!program.TryAdd(slope, reach / unit, at, index))
            {
                break;
            }
        }
    }

    /// <summary>The last contacts mostly stay, and their cuts need no pass over the points.</summary>
    private readonly void CutAtContacts(
        scoped in MinimaxProblem problem,
        ref WhitenedSteps steps,
        double unit,
        ref CutProgram program,
        scoped Span<double> at
    )
    {
        int count = at.Length;
        Span<double> slopes = stackalloc double[Contacts.Count * count], values = stackalloc double[Contacts.Count];
        for (int contact = 0; contact < values.Length; contact++)
        {
            NormalTerm<Scalar> term = problem.Term(Best, Contacts[contact], out double side);
            steps.Slope(term, side / unit, slopes.Slice(contact * count, count));
            values[contact] = problem.Beyond(term.Residual.Value, side) / unit;
        }

        // An exchange may drop a cut that is needed after all, so each is offered twice.
        for (int offer = 0; offer < 2 * values.Length; offer++)
        {
            int contact = offer < values.Length ? offer : offer - values.Length;
            at.Clear();
            program.TryAdd(slopes.Slice(contact * count, count), values[contact], at, Contacts[contact]);
        }
    }
}
