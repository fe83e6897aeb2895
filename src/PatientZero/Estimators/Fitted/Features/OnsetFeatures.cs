using static PatientZero.Estimators.Fitted.FeatureTable;

namespace PatientZero.Estimators.Fitted;

/// <summary>Where a node's onset stands among all onsets, and among those of its contacts.</summary>
internal static class OnsetFeatures
{
    public static void AddTo(FeatureTable table, Vicinity around, OnsetOrder onsets)
    {
        double[] sorted = onsets.AreKnown ? onsets.Sorted : [0, 1];
        double median = sorted[sorted.Length / 2], scale = onsets.Scale;
        void AddIfKnown(Func<double, int, int, double> ofOnsetAndRanks) => table.Add(node =>
            onsets.OfNodes[node] is double onset
                ? ofOnsetAndRanks(onset, onsets.Ranks[node].Before, onsets.Ranks[node].Through)
                : 0);

        table.Add(node => !onsets.AreKnown ? 0 : onsets.OfNodes[node] is null ? -1 : 1);
        AddIfKnown((_, before, through) => 1.5 * (((double)(before + through) / sorted.Length) - 1));
        AddIfKnown((_, before, through) => 6.0 / (before + through + 1));
        AddIfKnown((_, before, through) => Math.Log((before + through) / (0.7 * sorted.Length)));
        AddIfKnown((_, before, _) => Flag(before == 0));
        AddIfKnown((onset, _, _) => Soft(4 * (onset - median) / scale));
        AddIfKnown((onset, _, _) => 2 * Math.Exp(-3 * onset / scale));
        AddIfKnown((onset, _, _) => 2 * Math.Exp(-15 * onset / scale));
        AddIfKnown((onset, _, through) => through < sorted.Length ? Soft(10 * (sorted[through] - onset) / scale) : 0);
        AddContacts(table, around, onsets);

        double[] whole =
        [
            1,
            (2.0 * sorted.Length / around.Cases) - 1,
            Soft(sorted.Length) - 3,
            (Math.Min(Math.Log(scale / onsets.Tick), 8) / 2) - 1,
            (2.0 * sorted.Distinct().Count() / sorted.Length) - 1,
            Soft(2 * median / scale) - 0.8,
            Soft((sorted[^1] - median) / scale),
            Soft(10 * sorted[1] / scale) - 0.5,
        ];
        table.AddWhole(onsets.AreKnown ? whole : new double[whole.Length]);
    }

    private static void AddContacts(FeatureTable table, Vicinity around, OnsetOrder onsets)
    {
        var seen = new (int Known, double Earlier, double Quantiles, int First)[around.Count];
        for (int node = 0; node < around.Count && onsets.AreKnown; node++)
        {
            ref (int Known, double Earlier, double Quantiles, int First) own = ref seen[node];
            foreach (int other in around.Incoming.Of(node))
            {
                if (onsets.Quantile(other) is not double quantile) continue;
                if (own.Known == 0 || onsets.OfNodes[other] < onsets.OfNodes[own.First]) own.First = other;
                own.Known++;
                own.Quantiles += quantile;
                if (onsets.Quantile(node) is double mine) own.Earlier += Math.Sign(mine - quantile);
            }
        }

        void AddIfAny(Func<int, double> value) => table.Add(node => seen[node].Known > 0 ? value(node) : 0);
        AddIfAny(node => Soft(seen[node].Known));
        AddIfAny(node => seen[node].Earlier / seen[node].Known);
        AddIfAny(node => (4 * seen[node].Quantiles / seen[node].Known) - 2);
        AddIfAny(node => Math.Log(onsets.Quantile(seen[node].First)!.Value) + 1.5);
        AddIfAny(node => Soft(6 * (onsets.OfNodes[node] - onsets.OfNodes[seen[node].First]) / onsets.Scale ?? 0));
    }
}
