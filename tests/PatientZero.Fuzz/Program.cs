using System.Diagnostics;
using PatientZero.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["prepare", string library, string seeds]:
        Fuzzer.Instrument(library, type => type.StartsWith("PatientZero.Formats", StringComparison.Ordinal),
            Options.Value);
        foreach ((string name, Target target) in Targets.All)
        {
            string folder = Directory.CreateDirectory(Path.Combine(seeds, name)).FullName;
            foreach ((int index, byte[] seed) in target.Seeds.Index())
                File.WriteAllBytes(Path.Combine(folder, $"{index}"), seed);
        }

        return 0;
    case ["fuzz", string name]:
        Fuzzer.OutOfProcess.Run(input => Targets.All[name].Run(input));
        return 0;
    case ["replay", string name, .. string[] files]:
        foreach (string file in files)
        {
            using FileStream input = File.OpenRead(file);
            long start = Stopwatch.GetTimestamp();
            try
            {
                Targets.All[name].Run(input);
                Console.WriteLine($"{file}: passes in {Stopwatch.GetElapsedTime(start).TotalSeconds:f2} s");
            }
            catch (Exception error)
            {
                Console.WriteLine($"{file}: {error}");
            }
        }

        return 0;
    default:
        Console.Error.WriteLine(
            "Start the fuzzer with tests/PatientZero.Fuzz/run. To try its findings: replay READER FILE...");
        return 2;
}
