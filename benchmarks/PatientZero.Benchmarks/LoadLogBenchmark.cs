using System.Diagnostics;
using System.Globalization;

namespace PatientZero.Benchmarks;

/// <summary>
/// Time and peak memory of reading a synthetic contact log of 100,000 nodes with times, each kind in a process of its
/// own. Ends are drawn uniformly, so nearly every row is a new edge. Arguments: the rows (10 million), then the kinds.
/// </summary>
internal static class LoadLogBenchmark
{
    private static readonly DateTime Start = new(2025, 1, 1);

    private static readonly Dictionary<string, (string Header, Func<int, string> Cells)> Kinds = new()
    {
        ["numbers"] = ("time", second => $"{second}"),
        ["dates"] = ("time", second => $"{Start.AddSeconds(second):s}"),
        ["day-first"] = ("time", second => $"{Start.AddSeconds(second):dd/MM/yyyy HH:mm:ss}"),
        ["intervals"] = ("start,end,weight", second => $"{second},{second + 1 + (second % 600)},{1 + (second % 7)}"),
    };

    public static void Run(string[] arguments)
    {
        if (arguments is ["--file", string file, string header])
        {
            Measure(file, header);
            return;
        }

        int rows = arguments.Length > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 10_000_000;
        Console.WriteLine($"{"kind",-10} {"contacts",12} {"edges",12} {"seconds",8} {"CPU s",7} {"peak MB",8}");
        foreach (string kind in arguments.Length > 1 ? arguments[1..] : [.. Kinds.Keys]) Row(kind, rows);
    }

    private static void Row(string kind, int rows)
    {
        string path = Path.GetTempFileName();
        try
        {
            var random = new Random(1);
            using (var file = new StreamWriter(path))
            {
                file.Write($"{Kinds[kind].Header},source,target\n");
                for (int row = 0; row < rows; row++)
                    file.Write($"{Kinds[kind].Cells(row)},P{random.Next(100_000)},P{random.Next(100_000)}\n");
            }

            string[] command =
                [typeof(LoadLogBenchmark).Assembly.Location, "load-log", "--file", path, Kinds[kind].Header];
            using Process child = Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardOutput = true })!;
            Console.WriteLine($"{kind,-10} {child.StandardOutput.ReadToEnd().TrimEnd().Split('\n')[^1]}");
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Measure(string path, string header)
    {
        var clock = Stopwatch.StartNew();
        Network network = NetworkFile.Read(path, header == "time" ? new() { Times = header }
            : new() { Times = "start,end", Weights = "weight" });
        using var self = Process.GetCurrentProcess();
        Console.WriteLine(
            $"{network.Log!.Count,12:n0} {network.EdgeCount,12:n0} {clock.Elapsed.TotalSeconds,8:f2} "
            + $"{self.TotalProcessorTime.TotalSeconds,7:f2} {self.PeakWorkingSet64 / 1e6,8:f0}");
    }
}
