using System.Globalization;

namespace PatientZero.Benchmarks;

/// <summary>
/// The default answer, with no parameters, in worlds that break the model. Arguments: outbreaks a network, seed.
/// </summary>
internal static class FieldBenchmark
{
    public static void Run(string[] args)
    {
        int count = int.Parse(args.ElementAtOrDefault(0) ?? "200", CultureInfo.InvariantCulture);
        long seed = long.Parse(args.ElementAtOrDefault(1) ?? "20261223", CultureInfo.InvariantCulture);
        Console.WriteLine(Scorecard.Header);
        foreach (string world in FieldOutbreaks.Worlds)
        {
            var all = new Scorecard();
            foreach (string network in FieldOutbreaks.Networks)
            {
                var own = new Scorecard();
                foreach ((Snapshot snapshot, string source) in FieldOutbreaks.Draw(network, world, count, seed))
                    own.Add(snapshot, [source], new LocateOptions());
                Console.WriteLine(own.Summary($"{world}, {network}"));
                all.AddAll(own);
            }

            Console.WriteLine(all.Summary($"**{world}**"));
        }
    }
}
