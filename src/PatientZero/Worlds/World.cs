namespace PatientZero.Worlds;

/// <summary>How an outbreak really spreads, and how well it is recorded. Times are in days, or in steps.</summary>
internal sealed record World
{
    /// <summary>Whether all nodes update together in steps, with geometric stages, as in the strict model.</summary>
    public bool LockStep { get; init; }

    /// <summary>How many a typical case would infect, were all its contacts healthy.</summary>
    public double Offspring { get; init; } = 3;

    /// <summary>The cap on the chance that a contact ever transmits, which a sparse network would drive to 1.</summary>
    public double HighestChance { get; init; } = 0.8;

    /// <summary>The rate on a contact of weight 1, in place of <see cref="Offspring"/>.</summary>
    public double? Rate { get; init; }

    /// <summary>The mean infectious period; infinite where nobody recovers.</summary>
    public double Infectious { get; init; } = 4;

    /// <summary>Its gamma shape: 1 is exponential, and higher is more regular.</summary>
    public double InfectiousShape { get; init; } = 1;

    /// <summary>The mean time from infection to infectiousness.</summary>
    public double Latent { get; init; }

    public double LatentShape { get; init; } = 3;

    /// <summary>The gamma shape of each person's infectiousness; 0 for all alike.</summary>
    public double Dispersion { get; init; }

    /// <summary>The log-normal sigma of each person's susceptibility.</summary>
    public double Frailty { get; init; }

    /// <summary>
    /// A case's rate on each contact falls as its degree to this power: time is shared among contacts.
    /// </summary>
    public double Saturation { get; init; }

    /// <summary>The factor by which infectiousness falls in each generation, as control measures take hold.</summary>
    public double Waning { get; init; } = 1;

    /// <summary>A node is the source in proportion to its degree to this power.</summary>
    public double SourceBias { get; init; }

    /// <summary>How many times as infectious as others the source is: a broadcast, or a common exposure.</summary>
    public double Broadcast { get; init; } = 1;

    /// <summary>The cases, anywhere in the network, that arise from outside for each case.</summary>
    public double Outside { get; init; }

    /// <summary>
    /// The chance that a transmission also reaches a stranger, as a shared source or a public message does.
    /// </summary>
    public double Strangers { get; init; }

    /// <summary>Both strike a node in proportion to its degree to this power.</summary>
    public double OutsideBias { get; init; }

    /// <summary>Whether cases are linked because they are alike, and fall ill in no causal order.</summary>
    public bool Homophily { get; init; }

    /// <summary>The share of contacts that the records lack.</summary>
    public double Unrecorded { get; init; }

    /// <summary>The share of nodes, the source aside, of which they have no contact at all.</summary>
    public double Unlinked { get; init; }

    /// <summary>The further share that they lack of the contacts that do not join two listed cases.</summary>
    public double Untraced { get; init; }

    /// <summary>Whether the records lack every contact without a listed case, as contact tracing does.</summary>
    public bool TracedOnly { get; init; }

    /// <summary>Whether the only contacts on record between cases are those that transmitted.</summary>
    public bool TreeOnly { get; init; }

    /// <summary>Recorded contacts that never were, for each true one.</summary>
    public double FalseContacts { get; init; }

    /// <summary>Whether the records lack the weights and directions that the contacts have.</summary>
    public bool PlainContacts { get; init; }

    /// <summary>The share of cases, the source aside, that are taken for healthy.</summary>
    public double Unreported { get; init; }

    /// <summary>The chance that the source is taken for healthy.</summary>
    public double SourceUnreported { get; init; }

    /// <summary>The chance that a healthy node is listed as a case.</summary>
    public double FalseAlarms { get; init; }

    /// <summary>The share of nodes whose state is marked as not known.</summary>
    public double Unobserved { get; init; }

    /// <summary>Whether every node that is not a listed case is marked as not known.</summary>
    public bool UnlistedUnknown { get; init; }

    /// <summary>Whether the list tells exposed, infectious and recovered cases apart.</summary>
    public bool Stages { get; init; }

    /// <summary>The share of listed cases with an onset.</summary>
    public double Onsets { get; init; }

    /// <summary>The median time from infection to onset. A case is not known before its onset.</summary>
    public double OnsetDelay { get; init; }

    /// <summary>The log-normal sigma of that time.</summary>
    public double OnsetSpread { get; init; } = 0.45;

    /// <summary>Whether that time counts from the end of the latent period, and not from infection.</summary>
    public bool OnsetAfterLatency { get; init; }

    /// <summary>Onsets are rounded down to multiples of this; 0 keeps them exact.</summary>
    public double Rounding { get; init; } = 1;

    /// <summary>The share of onsets that are wildly wrong.</summary>
    public double WrongOnsets { get; init; }

    /// <summary>Whether the strict model is true here, given that it is told of any reporting errors.</summary>
    public bool IsStrict { get; init; }
}
