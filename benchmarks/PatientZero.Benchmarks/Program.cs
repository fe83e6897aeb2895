using PatientZero.Benchmarks;

// Each benchmark takes the arguments after its name.
var benchmarks = new Dictionary<string, Action<string[]>>
{
    ["speed"] = SpeedBenchmark.Run,
    ["engine"] = EngineBenchmark.Run,
    ["load"] = LoadBenchmark.Run,
    ["load-log"] = LoadLogBenchmark.Run,
    ["models"] = ModelBenchmark.Run,
    ["default-method"] = DefaultMethodBenchmark.Run,
    ["posterior"] = PosteriorBenchmark.Run,
    ["field"] = FieldBenchmark.Run,
    ["cascades"] = CascadesBenchmark.Run,
    ["growth"] = GrowthBenchmark.Run,
    ["answer-time"] = AnswerTimeBenchmark.Run,
    ["sterchi"] = SterchiBenchmark.Run,
    ["clusters"] = ClustersBenchmark.Run,
    ["timed"] = TimedBenchmark.Run,
    ["real-outbreaks"] = RealOutbreaksBenchmark.Run,
    ["large-outbreaks"] = LargeOutbreaksBenchmark.Run,
    ["cluster"] = ClusterBenchmark.Run,
    ["questions"] = QuestionsBenchmark.Run,
    ["several-sources"] = SeveralSourcesBenchmark.Run,
};

if (args.Length == 0 || !benchmarks.TryGetValue(args[0], out Action<string[]>? run))
{
    Console.Error.WriteLine($"Name a benchmark: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

Console.WriteLine(Machine.Description);
run(args[1..]);
return 0;
