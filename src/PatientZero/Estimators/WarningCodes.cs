namespace PatientZero;

/// <summary>The values of <see cref="Warning.Code"/>. Later versions may add more.</summary>
public static class WarningCodes
{
    /// <summary>The computation did not settle.</summary>
    public const string NotSettled = "not-settled";

    /// <summary>Outbreaks simulated from the fitted model do not look like this one.</summary>
    public const string PoorFit = "poor-fit";

    /// <summary>The snapshot says little about the source.</summary>
    public const string NearChance = "near-chance";

    /// <summary>Some cases are put down to infection from outside.</summary>
    public const string Background = "background";

    /// <summary>No source can give the snapshot with these settings.</summary>
    public const string Impossible = "impossible";

    /// <summary>Some cases are not in the network.</summary>
    public const string MissingCases = "missing-cases";

    /// <summary>The method expects connected cases, and these are not.</summary>
    public const string SeparateGroups = "separate-groups";

    /// <summary>The source may well be none of the candidates.</summary>
    public const string SourceMayBeUnlisted = "source-may-be-unlisted";

    /// <summary>Another number of sources fits nearly as well.</summary>
    public const string UncertainCount = "uncertain-count";
}
