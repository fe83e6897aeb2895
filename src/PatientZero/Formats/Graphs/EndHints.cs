namespace PatientZero.Formats;

/// <summary>How strongly two headings suggest the two ends of an edge, from the first to the second.</summary>
internal static class EndHints
{
    /// <summary>The least hint of headings that name both ends.</summary>
    public const int Named = 3;

    /// <summary>The hint of headings such as source and target.</summary>
    public const int Plainest = 6;

    private const string Opposites =
        "source:target from:to src:dst src:dest src:tgt src:trg origin:destination orig:dest "
        + "infectors:infectees ancestor:descendant transmitter:recipient "
        + "origin:dest sender:receiver sender:recipient caller:callee infector:infectee infector:infected parent:child "
        + "primary:secondary index:secondary follower:followee follower:followed citing:cited exporter:importer "
        + "source:sink "
        + "source:exposed donor:recipient quelle:ziel von:nach origen:destino origem:destino origine:destination "
        + "source:cible desde:hasta bron:doel van:naar";

    // These mean something only in headings that are otherwise the same.
    private static readonly Vocabulary Marks = new(
        "1:2 0:1 01:02 a:b i:j u:v x:y s:t s:d row:col row:column first:second left:right ego:alter tail:head "
        + "voter:candidate de:a de:para de:vers start:end");

    private static readonly Vocabulary Pairs = new(Opposites);
    private static readonly Vocabulary Sources =
        new(string.Join(' ', Opposites.Split(' ').Select(pair => pair.Split(':')[0])));
    private static readonly Vocabulary Targets =
        new(string.Join(' ', Opposites.Split(' ').Select(pair => pair.Split(':')[1])));
    private static readonly Vocabulary Partners = new(
        "contact contacts contacted partner partners friend friends neighbor* neighbour* peer kontakt* contacto* "
            + "contato*");

    private static readonly Vocabulary Stems = new("v x n p var col column field airport country city close");
    private static readonly Vocabulary Vague = new("source origin index primary");

    private enum Side
    {
        None,
        Id,
        Subject,
        Partner,
        Source,
        Target,
    }

    /// <summary>
    /// From 0 to 6: what the words mean, 1 if they mirror each other, and 1 if they say nothing else.
    /// </summary>
    public static int Of(Heading from, Heading to)
    {
        (string Own, string Other)? contrast = from.Contrast(to);
        string pair = $"{contrast?.Own}:{contrast?.Other}";
        if (Marks.Has(pair) && !from.Main.All(Numbers.IsWhole))
        {
            return (pair == "start:end" ? 2 : 4) + (from.Main.All(word => word == contrast!.Value.Own || IsPlain(word))
                ? 1 : 0);
        }

        (Side first, Side second) = (SideOf(from), SideOf(to));
        int meaning = (first, second) switch
        {
            (Side.Source, Side.Target) => 4,
            (Side.Source, Side.Subject or Side.Partner) => from.IsOnly(Vague) ? 2 : 3,
            (Side.Subject, Side.Partner or Side.Target) => 3,
            (Side.Source, Side.Id) or (Side.Id, Side.Partner or Side.Target) => 2,
            _ => 0,
        };
        if (meaning == 0) return 0;
        bool mirror = Pairs.Has(pair) || (contrast is not null && (first, second) is (Side.Subject, Side.Partner));
        return meaning + (mirror ? 1 : 0) + (IsPlain(from) && IsPlain(to) ? 1 : 0);
    }

    /// <summary>
    /// The two cells of a row that read best as the headings of an edge's ends, where no values are at hand.
    /// </summary>
    public static (int Source, int Target)? Find(string[] cells)
    {
        (int Index, Heading Heading)[] headings = [.. cells.Take(500).Select(cell => new Heading(cell)).Index()
            .Where(each => each.Item.Main.Length > 0 && each.Item.Main.Count(word => !IsPlain(word)) <= 1).Take(40)];
        return (from source in headings
                from target in headings
                let hint = Of(source.Heading, target.Heading)
                let isPlain = IsPlain(source.Heading) && IsPlain(target.Heading)
                let isLetter = source.Heading.Text.Length == 1
                where hint >= (isPlain ? Named : Plainest - 1) && (!isLetter || target.Index == source.Index + 1)
                orderby hint descending
                select ((int, int)?)(source.Index, target.Index)).FirstOrDefault();
    }

    /// <summary>Whether the heading says that its column names nodes.</summary>
    public static bool NamesNodes(Heading heading) => SideOf(heading) != Side.None;

    /// <summary>Whether it names someone other than the row's own subject, such as an infector or a contact.</summary>
    public static bool NamesOthers(Heading heading) => SideOf(heading) is Side.Source or Side.Partner;

    public static bool NamesContacts(Heading heading) => SideOf(heading) is Side.Partner or Side.Target;

    private static bool IsPlain(Heading heading) => heading.Main.All(word => IsPlain(word) || Numbers.IsWhole(word));

    private static bool IsPlain(string word) => word is "by" or "of" || Heading.Ids.Has(word)
        || Heading.Things.Has(word)
        || Stems.Has(word) || Sources.Has(word) || Targets.Has(word) || Partners.Has(word);

    private static Side SideOf(Heading heading)
    {
        // In a path such as index_case/contact_id, the last part counts most.
        if (heading.Text.LastIndexOf('/') is int slash and > 0
            && SideOf(new Heading(heading.Text[(slash + 1)..])) is var last and > Side.Id)
        {
            return last;
        }

        bool isPassive = string.Join(' ', heading.Main.Take(2)) is "infected by" or "exposed by" or "exposed to"
            or "contact of";
        return isPassive || heading.Has(Sources) ? Side.Source
            : heading.Has(Targets) ? Side.Target
            : heading.Has(Partners) ? Side.Partner
            : heading.Has(Heading.Things) ? Side.Subject
            : heading.Has(Heading.Ids) ? Side.Id
            : Side.None;
    }
}
