using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Benchmarks;

/// <summary>
/// The engine against an earlier build, on one thread. Both run in this process, through the public API, and take turns.
/// Arguments: the folder with the other build's PatientZero.dll, the seconds of a turn (1), the turns (9), any workloads.
/// </summary>
internal static class EngineBenchmark
{
    private const int WholeBatches = 512;

    public static void Run(string[] arguments)
    {
        if (arguments.Length == 0) throw new ArgumentException("Name the folder of the build to compare with.");
        string folder = Path.GetFullPath(arguments[0]);
        double seconds = arguments.Length > 1 ? double.Parse(arguments[1], CultureInfo.InvariantCulture) : 1;
        int turns = arguments.Length > 2 ? int.Parse(arguments[2], CultureInfo.InvariantCulture) : 9;
        Assembly other = new AssemblyLoadContext("other").LoadFromAssemblyPath(Path.Combine(folder, "PatientZero.dll"));

        Console.WriteLine($"Registers of {LaneTypes.HardwareBits} bits; processor time; the median of {turns} turns.");
        Console.WriteLine("| Workload | Other build, runs/s | This build, runs/s | Ratio | Lowest and highest |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (Workload workload in arguments.Length > 3 ? arguments[3..].Select(Workload.Named) : Workload.All)
        {
            Func<int, double> before = Entrant(other, workload), now = Entrant(typeof(Network).Assembly, workload);
            int runs = WholeBatches;
            now(runs);
            while (before(runs) < seconds / 2) runs *= 2;
            now(runs);

            double millions = runs * 1e-6 * workload.ReadSnapshot().Cases.Count;
            (double Before, double Now)[] times = [.. Enumerable.Range(0, turns).Select(_ => (before(runs), now(runs)))];
            double[] ratios = [.. times.Select(turn => turn.Before / turn.Now)];
            Console.WriteLine(
                $"| {workload.Name} | {millions / Median(times.Select(turn => turn.Before)):0.00} M "
                + $"| {millions / Median(times.Select(turn => turn.Now)):0.00} M "
                + $"| {Median(ratios):0.00}× | {ratios.Min():0.00} to {ratios.Max():0.00} |");
        }
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    /// <summary>Gives the processor seconds of AvgTopK with so many runs, from the planning to the ranking.</summary>
    private static Func<int, double> Entrant(Assembly library, Workload workload)
    {
        Type Named(string name) => library.GetType($"{nameof(PatientZero)}.{name}", throwOnError: true)!;
        object Call(string type, string name, params object[] given)
        {
            MethodInfo method = Named(type).GetMethods().First(each => each.Name == name && Takes(each, given));
            return method.Invoke(null, [.. given, .. method.GetParameters()[given.Length..].Select(_ => Type.Missing)])!;
        }

        object Value(double number) => Call(nameof(ParameterValue), nameof(ParameterValue.OneOf), new[] { number });
        object network = Call(nameof(NetworkFile), nameof(NetworkFile.Read), workload.NetworkPath);
        object snapshot = Call(nameof(SnapshotFile), nameof(SnapshotFile.Read), workload.SnapshotPath, network);
        object options = Activator.CreateInstance(Named(nameof(LocateOptions)))!;
        void Set(string property, object value) => options.GetType().GetProperty(property)!.SetValue(options, value);
        Set(
            nameof(LocateOptions.Parameters),
            Call(nameof(Parameters), nameof(Parameters.Sir), Value(workload.P), Value(workload.Q), Value(workload.Steps)));
        Set(nameof(LocateOptions.Method), Call(nameof(SourceEstimators), nameof(SourceEstimators.Named), "avg-top-k"));
        Set(nameof(LocateOptions.Threads), 1);
        return runs =>
        {
            Set(nameof(LocateOptions.Runs), runs);
            TimeSpan began = Environment.CpuUsage.TotalTime;
            Call(nameof(SourceLocator), nameof(SourceLocator.Locate), snapshot, options);
            return (Environment.CpuUsage.TotalTime - began).TotalSeconds;
        };
    }

    private static bool Takes(MethodInfo method, object[] given) =>
        method.GetParameters() is var parameters && parameters.Length >= given.Length
        && given.Zip(parameters).All(pair => pair.Second.ParameterType.IsInstanceOfType(pair.First))
        && parameters[given.Length..].All(parameter => parameter.IsOptional);
}
