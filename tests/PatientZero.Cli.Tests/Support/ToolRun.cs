using System.Diagnostics;
using System.Text.Json;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests.Support;

/// <summary>What one call of the tool gave.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    /// <summary>The objects printed, one a line, by a call that must have succeeded.</summary>
    public IReadOnlyList<JsonElement> Json => [.. Succeeded().Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    /// <summary>Runs the tool inside this process, which is quick.</summary>
    public static ToolRun Of(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int exitCode = Tool.Run(arguments, new Terminal(output, error), TestContext.Current.CancellationToken);
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Runs the tool as a process of its own, in a folder.</summary>
    public static ToolRun In(string folder, IEnumerable<string> arguments) => Finish(Process.Start(Launch(folder, arguments))!);

    /// <summary>Starts the tool as a process of its own, in the repository's root.</summary>
    public static Process Start(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start = Launch(Repository.Root, arguments);
        foreach ((string name, string value) in environment) start.Environment[name] = value;
        return Process.Start(start)!;
    }

    /// <summary>Waits for a process from <see cref="Start"/> to end.</summary>
    public static ToolRun Finish(Process process)
    {
        using (process)
        {
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new ToolRun(process.ExitCode, output, error.Result);
        }
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts bad input: exit code 2, no results, and a message that names the cause.</summary>
    public void AssertRefused(string cause)
    {
        Assert.Equal((2, ""), (ExitCode, Out));
        Assert.Contains(cause, Error, StringComparison.Ordinal);
    }

    /// <summary>PATIENT_ZERO_COMMAND may name a stand-alone command to test in place of the one just built.</summary>
    private static string[] Program { get; } = Environment.GetEnvironmentVariable("PATIENT_ZERO_COMMAND") is { Length: > 0 } command
        ? [command]
        : ["dotnet", typeof(Tool).Assembly.Location];

    private static ProcessStartInfo Launch(string folder, IEnumerable<string> arguments) => new(Program[0], [.. Program[1..], .. arguments])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        WorkingDirectory = folder,
    };
}
