using System.Text;
using System.Xml;

namespace PatientZero.Formats;

/// <summary>Walks XML by element, in any namespace. A DTD is skipped, so no entity is ever fetched or expanded.</summary>
internal sealed class XmlInput : IDisposable
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        CheckCharacters = false,
        IgnoreComments = true,
        CloseInput = true,
    };

    private readonly XmlReader _xml;
    private readonly Reading _reading;
    private readonly long _linesSkipped;

    private XmlInput(XmlReader xml, Reading reading, long linesSkipped) => (_xml, _reading, _linesSkipped) = (xml, reading, linesSkipped);

    public long Line => _linesSkipped + ((IXmlLineInfo)_xml).LineNumber;

    /// <summary>An attribute of the current element.</summary>
    public string? this[string name] => _xml.GetAttribute(name);

    /// <summary>Opens a part of an archive at its root element. The caller reports an XmlException.</summary>
    public static XmlInput Open(Stream part, Reading reading)
    {
        var xml = XmlReader.Create(part, Settings);
        xml.MoveToContent();
        return new XmlInput(xml, reading, linesSkipped: 0);
    }

    /// <summary>Calls <paramref name="readRoot"/> at the root element, then checks the rest of the file.</summary>
    public static void Read(InputFile file, Action<XmlInput> readRoot)
    {
        while (file.Text.Peek() is ' ' or '\t' or '\n') file.Text.ReadByte();
        long skipped = file.Text.Line - 1;
        try
        {
            using var text = new StreamReader(file.Text, Encoding.UTF8);
            using var xml = XmlReader.Create(text, Settings);
            var input = new XmlInput(xml, file.Reading, skipped);
            xml.MoveToContent();
            readRoot(input);
            while (input.Advance())
            {
            }
        }
        catch (XmlException error)
        {
            string cause = error.Message.Contains("undeclared entity", StringComparison.Ordinal) ? "It uses an entity, and entities are never expanded" : "The XML is malformed";
            throw file.Reading.Error(error.LineNumber > 0 ? skipped + error.LineNumber : null, $"{cause}: {error.Message[..Math.Min(error.Message.Length, 200)]}");
        }
    }

    /// <summary>Moves to each child of the current element in turn, and gives its name. What the caller does not read of a child is skipped.</summary>
    public IEnumerable<string> Children()
    {
        if (_xml.IsEmptyElement) yield break;
        for (int depth = _xml.Depth; Advance() && _xml.Depth > depth;)
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1) yield return _xml.LocalName;
    }

    public IEnumerable<string> Children(string name) => Children().Where(child => child == name);

    public string? InAnyNamespace(string attribute)
    {
        string? value = null;
        while (value is null && _xml.MoveToNextAttribute()) value = _xml.LocalName == attribute ? _xml.Value : null;
        _xml.MoveToElement();
        return value;
    }

    /// <summary>All text in the current element, with its spaces.</summary>
    public string RawText()
    {
        if (_xml.IsEmptyElement) return "";
        var text = new StringBuilder();
        for (int depth = _xml.Depth; Advance() && _xml.Depth > depth;) text.Append(_xml.Value);
        return text.ToString();
    }

    public void Dispose() => _xml.Dispose();

    /// <summary>The text directly in the current element, and that of the first element below it with the given name.</summary>
    public (string Own, string? Inner) Text(string? innerName = null)
    {
        if (_xml.IsEmptyElement) return ("", null);
        var own = new StringBuilder();
        (string? inner, bool inInner) = (null, false);
        for (int depth = _xml.Depth; Advance() && _xml.Depth > depth;)
        {
            if (_xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement) inInner = _xml.NodeType == XmlNodeType.Element && _xml.LocalName == innerName;
            else if (_xml.Depth == depth + 1) own.Append(_xml.Value);
            else if (inInner) inner ??= _xml.Value.Trim();
        }

        return (own.ToString().Trim(), inner);
    }

    private bool Advance()
    {
        bool more = _xml.Read();
        Limits.CheckNesting(_reading, Line, _xml.Depth);
        return more;
    }
}
