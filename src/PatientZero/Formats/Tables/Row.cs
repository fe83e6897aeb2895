using System.Runtime.CompilerServices;
using System.Text;

namespace PatientZero.Formats;

/// <summary>The cells of one row, as UTF-8. A reader fills the same row again and again, so that no cell becomes an object.</summary>
internal sealed class Row
{
    private byte[] _bytes = new byte[64];
    private Cell[] _cells = new Cell[4];
    private int _used;

    public long Line { get; private set; }

    /// <summary>Whether the line starts as a comment does. It is split all the same, since #tag can be a name.</summary>
    public bool IsComment { get; set; }

    /// <summary>Whether an empty row comes just before this one.</summary>
    public bool FollowsBlank { get; set; }

    /// <summary>The number of cells, with empty ones at the end.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; private set; }

    public int ByteCount => _used;

    /// <summary>A cell; empty past the end of the row.</summary>
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)Count ? _bytes.AsSpan(_cells[column].Start, _cells[column].Length) : [];
    }

    /// <summary>Without the spaces of any kind, and stray byte-order marks, at either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text.IsEmpty || (text[0] is > 0x20 and < 0x80 && text[^1] is > 0x20 and < 0x80) ? text : TrimRunes(text);

    private static ReadOnlySpan<byte> TrimRunes(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && Rune.DecodeFromUtf8(text, out Rune first, out int length) == 0 && IsPadding(first)) text = text[length..];
        while (!text.IsEmpty && Rune.DecodeLastFromUtf8(text, out Rune last, out int length) == 0 && IsPadding(last)) text = text[..^length];
        return text;
    }

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    public bool IsQuoted(int column) => (uint)column < (uint)Count && _cells[column].Quoted;

    public string[] Texts() => [.. Enumerable.Range(0, Width).Select(Text)];

    public void Start(long line) => (Line, Count, Width, _used, IsComment, FollowsBlank) = (line, 0, 0, 0, false, false);

    public void Add(string cell) => Add(Trim(Encoding.UTF8.GetBytes(cell)), quoted: false);

    public void Add(ReadOnlySpan<byte> cell, bool quoted)
    {
        // The apostrophe that keeps a spreadsheet from running a cell as a formula is no part of the text.
        if (cell is [(byte)'\'', ..] && Trim(cell.TrimStart((byte)'\'')) is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', ..])
            cell = cell[1..];
        if (!Ascii.IsValid(cell) && cell.IndexOfAny([(byte)0xCC, (byte)0xCD, (byte)0xE1, (byte)0xE3]) >= 0)
            cell = Encoding.UTF8.GetBytes(Accents.Compose(Encoding.UTF8.GetString(cell)));
        if (_used + cell.Length > _bytes.Length) Array.Resize(ref _bytes, 2 * (_used + cell.Length));
        if (Count == _cells.Length) Array.Resize(ref _cells, 2 * Count);
        cell.CopyTo(_bytes.AsSpan(_used));
        _cells[Count++] = new Cell(_used, cell.Length, quoted);
        _used += cell.Length;
        if (!cell.IsEmpty) Width = Count;
    }

    private static bool IsPadding(Rune rune) => Rune.IsWhiteSpace(rune) || rune.Value is 0xFEFF or 0x200B;

    private readonly record struct Cell(int Start, int Length, bool Quoted);
}

/// <summary>Rows of cells from text, a sheet or JSON records.</summary>
internal interface IRowSource
{
    /// <summary>Fills the row, which may be left empty; false at the end.</summary>
    bool Read(Row row);
}
