namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Explores a landscape of log weights from some seeds: up to its peak, and down to a depth below that.
/// </summary>
internal static class Flood
{
    /// <summary>
    /// The weight of every point that was tried. The best points go first, so the way up costs little. They are weighed
    /// in batches that fill a vector's lanes, and whose size does not depend on those.
    /// </summary>
    public static Dictionary<T, double> From<T>(
        IEnumerable<T> seeds, Func<T, IEnumerable<T>> neighbours, Func<T[], IEnumerable<double>> weigh, double depth,
            int batch = 4)
        where T : notnull
    {
        Dictionary<T, double> known = [];
        var open = new PriorityQueue<T, double>();
        double best = Logs.Zero;
        for (HashSet<T> next = [.. seeds]; next.Count > 0;)
        {
            T[] points = [.. next];
            foreach ((T point, double log) in points.Zip(weigh(points)))
            {
                known[point] = log;
                best = Math.Max(best, log);
                if (log > Logs.Zero) open.Enqueue(point, -log);
            }

            next = [];
            while (next.Count < batch && open.TryDequeue(out T? point, out double cost) && -cost >= best - depth)
                next.UnionWith(neighbours(point).Where(other => !known.ContainsKey(other)));
        }

        return known;
    }
}
