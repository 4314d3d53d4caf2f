using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace CurveFit.Embedded.Cli;

/// <summary>What the commands share: strictly parsed options, and the refusal of options that do not apply.</summary>
internal abstract class CommandBase : Command
{
    private ParseResult? parsed;

    protected CommandBase(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction(result =>
        {
            parsed = result;
            return Run();
        });
    }

    protected Terminal Terminal { get; }

    protected abstract int Run();

    protected T? Value<T>(Option<T> option) => parsed!.GetValue(option);

    protected T? Value<T>(Argument<T> argument) => parsed!.GetValue(argument);

    protected bool IsGiven(Option option) => parsed!.GetResult(option) is { Implicit: false };

    /// <summary>Refuses each of the options, if the condition holds. The reason completes "--option ...".</summary>
    protected void Refuse(bool condition, string reason, params Option[] options)
    {
        if (condition && options.FirstOrDefault(IsGiven) is { } given)
        {
            throw new UserError($"{given.Name} {reason}.");
        }
    }

    protected void Exclude(Option option, params Option[] others) =>
        Refuse(IsGiven(option), $"cannot be used with {option.Name}", others);

    protected void Require(Option needed, params Option[] options) =>
        Refuse(!IsGiven(needed), $"applies only with {needed.Name}", options);

    protected Option<bool> Flag(string name, string description) =>
        Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected Option<string> Text(string name, string placeholder, string description) =>
        Added(
            new Option<string>(name)
            {
                Description = description,
                HelpName = placeholder,
                CustomParser = result =>
                    Accept(
                        result,
                        result.Tokens[0].Value is not ("" or ['-', '-', ..]),
                        "needs a value",
                        result.Tokens[0].Value
                    ),
            }
        );

    protected Option<string> Choice(string name, string description, params string[] choices) =>
        Added(
            new Option<string>(name)
            {
                Description = description,
                HelpName = string.Join('|', choices),
                CustomParser = result =>
                    Accept(
                        result,
                        choices.Contains(result.Tokens[0].Value, StringComparer.OrdinalIgnoreCase),
                        $"must be one of {string.Join(", ", choices)}",
                        result.Tokens[0].Value.ToLowerInvariant()
                    ),
            }
        );

    protected Option<double?> Positive(
        string name,
        string placeholder,
        string description,
        double most = double.MaxValue,
        bool allowsZero = false
    ) =>
        Added(
            new Option<double?>(name)
            {
                Description = description,
                HelpName = placeholder,
                CustomParser = result =>
                    Accept(
                        result,
                        Numbers.TryParse(result.Tokens[0].Value, '.', out double value)
                            && (value > 0 || (allowsZero && value == 0))
                            && value <= most,
                        "must be a positive number"
                            + (most < double.MaxValue ? $" of at most {most}" : "")
                            + ", with a decimal point",
                        value
                    ),
            }
        );

    /// <summary>
    /// An option of so many numbers with commas between them. If it may be repeated, they are listed in turn.
    /// </summary>
    protected Option<double[]> Reals(string name, string placeholder, string description, bool isRepeatable = false) =>
        Added(
            new Option<double[]>(name)
            {
                Description = description,
                HelpName = placeholder,
                Arity = isRepeatable ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
                CustomParser = result =>
                {
                    int count = placeholder.Split(',').Length;
                    double[][] lists =
                    [
                        .. result.Tokens.Select(token =>
                            token
                                .Value.Split(',')
                                .Select(text => Numbers.TryParse(text, '.', out double value) ? value : double.NaN)
                                .ToArray()
                        ),
                    ];
                    bool isValid = lists.All(list => list.Length == count && list.All(double.IsFinite));
                    return Accept(
                        result,
                        isValid,
                        count == 1 ? "must be a number" : $"must be {count} numbers, as {placeholder}",
                        lists.SelectMany(list => list).ToArray()
                    );
                },
            }
        );

    protected Point3? Vector(Option<double[]> option) => Value(option) is [var x, var y, var z] ? new(x, y, z) : null;

    protected Option<long?> Whole(string name, string description, long least, long most) =>
        Added(
            new Option<long?>(name)
            {
                Description = description,
                HelpName = "N",
                CustomParser = result =>
                    Accept(
                        result,
                        long.TryParse(
                            result.Tokens[0].Value,
                            NumberStyles.None,
                            CultureInfo.InvariantCulture,
                            out long value
                        )
                            && value >= least
                            && value <= most,
                        $"must be a whole number from {least} to {most}",
                        value
                    ),
            }
        );

    private static T Accept<T>(ArgumentResult result, bool isValid, string rule, T value)
    {
        if (!isValid)
        {
            result.AddError($"{((OptionResult)result.Parent!).Option.Name} {rule}, not '{result.Tokens[0].Value}'.");
        }

        return value;
    }

    private TOption Added<TOption>(TOption option)
        where TOption : Option
    {
        Options.Add(option);
        return option;
    }
}
