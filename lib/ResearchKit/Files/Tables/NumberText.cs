using System.Text;
using csFastFloat;

namespace ResearchKit;

/// <summary>Numbers as people write them, with either decimal mark and with separators between thousands.</summary>
internal static class NumberText
{
    private const int Longest = 400;

    public static bool IsNumber(ReadOnlySpan<byte> cell) => TryParse(cell, '.', out _) || TryParse(cell, ',', out _);

    /// <summary>
    /// Reads a finite number. The other mark, a space or an apostrophe may group the digits before the decimal mark.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<byte> cell, char decimalMark, out double value) =>
        (decimalMark == '.' && TryPlain(cell, out value)) || TryWritten(cell, decimalMark, out value);

    /// <summary>
    /// Whether the cell is like 1.234 or 12,345: a number under either decimal mark, but not the same one.
    /// </summary>
    public static bool IsAmbiguous(ReadOnlySpan<byte> cell)
    {
        if (cell is not [_, .., (byte)'.' or (byte)',', _, _, _] && Ascii.IsValid(cell))
            return false;
        if (Ascii.IsValid(cell))
        {
            var whole = cell[(cell[0] is (byte)'-' or (byte)'+' ? 1 : 0)..^4];
            return whole is [not (byte)'0', ..] && whole.Length <= 3 && AreDigits(whole) && AreDigits(cell[^3..]);
        }

        return TryParse(cell, '.', out var pointed) && TryParse(cell, ',', out var other) && pointed != other;
    }

    public static bool AreDigits(ReadOnlySpan<byte> cell) =>
        !cell.IsEmpty && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private static bool TryPlain(ReadOnlySpan<byte> cell, out double value)
    {
        value = 0;
        return cell is [> (byte)' ', ..]
            && FastDoubleParser.TryParseDouble(cell, out var used, out value)
            && used == cell.Length
            && double.IsFinite(value);
    }

    private static bool TryWritten(ReadOnlySpan<byte> cell, char decimalMark, out double value)
    {
        value = 0;
        if (cell.Length > Longest)
            return false;
        Span<byte> plain = stackalloc byte[cell.Length];
        var (length, digits, grouping, isWhole) = (0, 0, '\0', true);
        while (!cell.IsEmpty)
        {
            var next = Next(ref cell);
            if (next is ' ' or '\'' || (next is '.' or ',' && next != decimalMark))
            {
                // Groups have three digits; in India those before the last have two.
                var fits =
                    grouping == '\0'
                        ? digits is >= 1 and <= 3 && plain[length - digits] != '0'
                        : next == grouping && (digits == 3 || (digits == 2 && next == ','));
                if (!isWhole || !fits)
                    return false;
                (grouping, digits) = (next, 0);
                continue;
            }

            if (char.IsAsciiDigit(next))
            {
                digits++;
            }
            else if (next == decimalMark || next is 'e' or 'E')
            {
                if (isWhole && grouping != '\0' && digits != 3)
                    return false;
                isWhole = false;
            }
            else if (next is not ('-' or '+'))
            {
                return false;
            }

            plain[length++] = (byte)(next == decimalMark ? '.' : next);
        }

        return !(isWhole && grouping != '\0' && digits != 3) && TryPlain(plain[..length], out value);
    }

    /// <summary>Takes one character, and gives the ASCII form of a typographic or full-width one.</summary>
    private static char Next(ref ReadOnlySpan<byte> cell)
    {
        var (code, size) = ((int)cell[0], 1);
        if (code >= 0x80)
        {
            Rune.DecodeFromUtf8(cell, out var rune, out size);
            code = rune.Value switch
            {
                0x2212 or 0x2013 => '-',
                0x00A0 or 0x2009 or 0x202F => ' ',
                0x2019 => '\'',
                >= 0xFF01 and <= 0xFF5E => rune.Value - 0xFEE0,
                _ => '?',
            };
        }

        cell = cell[size..];
        return (char)code;
    }
}
