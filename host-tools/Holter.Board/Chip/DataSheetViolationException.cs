namespace Holter.Board.Chip;

/// <summary>The firmware did something that the ADS1292's data sheet forbids.</summary>
internal sealed class DataSheetViolationException(string message) : Exception(message)
{
    public static void ThrowIf(bool isViolated, string rule)
    {
        if (isViolated)
        {
            throw new DataSheetViolationException(rule);
        }
    }
}
