using System.Globalization;
using PatientZero.Fitting;

// With no arguments, remakes the weights that ship. Arguments: the file, the steps, the threads.
const int Seed = 1;
string path = args.ElementAtOrDefault(0) ?? "src/PatientZero/Estimators/Fitted/fitted.weights";
int steps = int.Parse(args.ElementAtOrDefault(1) ?? "9000", CultureInfo.InvariantCulture);
int threads = int.Parse(args.ElementAtOrDefault(2) ?? "2", CultureInfo.InvariantCulture);

string unfinished = path + ".part";
Fit.Run(steps, Seed, threads, (step, weights, scores) =>
{
    Console.WriteLine($"Step {step}, {Environment.CpuUsage.TotalTime.TotalSeconds:F0} s of processor time: {scores}");
    using (var file = new BinaryWriter(File.Create(unfinished)))
    {
        foreach (float value in weights.Matrices.SelectMany(matrix => matrix.Values)) file.Write(value);
    }

    if (step == steps) Console.WriteLine(string.Join('\n', scores.Calibration()));
});
File.Move(unfinished, path, overwrite: true);
