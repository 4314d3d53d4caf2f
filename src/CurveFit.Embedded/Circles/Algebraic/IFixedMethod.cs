namespace CurveFit.Embedded;

/// <summary>
/// Fixes a method at compile time, so that its copy of the solver has no branch or value that only others need.
/// </summary>
internal interface IFixedMethod
{
    static abstract CircleMethod Or(CircleMethod given);
}

internal static class FixedMethod
{
    public readonly struct None : IFixedMethod
    {
        public static CircleMethod Or(CircleMethod given) => given;
    }

    public readonly struct Taubin : IFixedMethod
    {
        public static CircleMethod Or(CircleMethod given) => CircleMethod.Taubin;
    }

    public readonly struct Hyper : IFixedMethod
    {
        public static CircleMethod Or(CircleMethod given) => CircleMethod.Hyper;
    }
}
