using System.Diagnostics;
using System.Globalization;
using PatientZero.Formats.Writing;

namespace PatientZero.Benchmarks;

/// <summary>
/// The default answer from two commands in turn, as whole processes on all cores.
/// Arguments: the earlier command, the later one, and any of the jobs field, facebook and enron.
/// </summary>
internal static class AnswerTimeBenchmark
{
    private const int OutbreaksAWorld = 2;

    public static void Run(string[] args)
    {
        Console.WriteLine("| Job | Earlier, s | Later, s | Ratio |");
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        foreach (string job in args.Length > 2 ? args[2..] : ["field", "facebook", "enron"])
        {
            double earlier = 0, later = 0;
            foreach (Snapshot[] snapshots in Batches(job))
            {
                string[] line = ["locate", .. Write(folder.FullName, snapshots), "--format", "csv"];
                earlier += Seconds(args[0], line);
                later += Seconds(args[1], line);
            }

            Console.WriteLine($"| {job} | {earlier:F1} | {later:F1} | {earlier / later:F1}× |");
        }

        folder.Delete(recursive: true);
    }

    /// <summary>Snapshots that share a network, and so one call.</summary>
    private static IEnumerable<Snapshot[]> Batches(string job) => job == "field"
        ? from world in FieldOutbreaks.Worlds
          from network in FieldOutbreaks.Networks
          select FieldOutbreaks.Draw(network, world, OutbreaksAWorld, 1).Select(drawn => drawn.Snapshot).ToArray()
        : [[LargeOutbreaksBenchmark.Outbreaks(job).First().ToSnapshot()]];

    private static IEnumerable<string> Write(string folder, Snapshot[] snapshots)
    {
        string contacts = Path.Combine(folder, "contacts.csv");
        AtomicFile.Write(contacts, output => NetworkWriter.WriteCsv(output, snapshots[0].Network));
        yield return contacts;
        foreach ((int index, Snapshot snapshot) in snapshots.Index())
        {
            string Row(int node) => snapshot.Onsets.TryGetValue(node, out double onset)
                ? string.Create(CultureInfo.InvariantCulture, $"{snapshot.Network.NameOf(node)},I,{onset}")
                : $"{snapshot.Network.NameOf(node)},I,";
            string cases = Path.Combine(folder, $"cases-{index}.csv");
            File.WriteAllLines(cases, snapshot.Cases.Select(Row).Prepend("node,state,onset"));
            yield return cases;
        }
    }

    private static double Seconds(string command, string[] line)
    {
        long started = Stopwatch.GetTimestamp();
        Tools.Finish(Tools.Start(command, line));
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
