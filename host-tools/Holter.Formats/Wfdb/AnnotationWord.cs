namespace Holter.Formats.Wfdb;

/// <summary>
/// The 16-bit words of WFDB's annot(5): a code in the upper six bits, and a time step or a value in the lower ten.
/// </summary>
internal static class AnnotationWord
{
    public const int ValueBits = 10;
    public const int ValueMask = (1 << ValueBits) - 1;

    // Codes that modify an annotation instead of starting one.
    public const int Skip = 59;
    public const int Number = 60;
    public const int Subtype = 61;
    public const int Channel = 62;
    public const int Aux = 63;
}
