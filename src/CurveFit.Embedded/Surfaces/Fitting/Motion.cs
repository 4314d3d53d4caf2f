namespace CurveFit.Embedded;

/// <summary>A small shift and turn of a surface, in its own axes.</summary>
internal readonly record struct Motion(Point3 Shift, Point3 Turn)
{
    /// <summary>The steps that most kinds start with: a shift along z, and turns about x and y.</summary>
    public Motion(ReadOnlySpan<double> step, double turnAboutZ = 0)
        : this(new(0, 0, step[0]), new Point3(step[1], step[2], turnAboutZ)) { }

    /// <summary>The surface moved, and bent by a change of its curvature.</summary>
    public Surface Apply(in Surface surface, double bend = 0)
    {
        Axes3 axes = surface.Axes;
        Point3 first = axes.OutOf(new Point3(1, Turn.Z, -Turn.Y)).Unit();
        Point3 third = axes.OutOf(new Point3(Turn.Y, -Turn.X, 1)).Across(first).Unit();
        return new(surface.Kind, surface.Origin + axes.OutOf(Shift), Axes3.Of(first, third), surface.Curvature + bend);
    }

    /// <summary>In the world, the change of the first axis, taken with the sign that is reported.</summary>
    public Point3 OfDirection(in Axes3 axes) =>
        axes.OutOf(Turn.Cross(new(1, 0, 0))) * axes.First.Upright().Dot(axes.First);
}
