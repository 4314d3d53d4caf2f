namespace CurveFit.Embedded;

/// <summary>One pass over a set of points, written once for every vector width and layout.</summary>
internal interface IPass<TPoints, TFrame>
    where TPoints : allows ref struct
{
    void Run<T, TLayout, TWeighting>(scoped in TPoints points, scoped in TFrame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting;
}

/// <summary>A pass over points in the plane.</summary>
internal interface IPointPass : IPass<Points, Frame>;

/// <summary>A pass over points in space.</summary>
internal interface ISpacePass : IPass<Points3, Frame3>;
