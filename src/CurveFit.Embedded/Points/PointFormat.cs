namespace CurveFit.Embedded;

/// <summary>An element type in the low bits, and a layout above them.</summary>
[Flags]
internal enum PointFormat
{
    Double = 0,
    Single = 1,
    Int32 = 2,
    Int16 = 3,
    Element = Int16,
    Separate = Double,
    Interleaved = 4,
    Strided = 8,
}
