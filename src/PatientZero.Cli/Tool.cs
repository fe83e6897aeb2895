using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using PatientZero.Cli.Commands;
using PatientZero.Numerics;

namespace PatientZero.Cli;

/// <summary>Picks the command, runs it, and turns each kind of failure into a message and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            Dispatch(arguments, terminal, cancellation);
            terminal.Out.Flush();
            return ExitCode.Done;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Error.WriteLine("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (InputException error)
        {
            terminal.Fail(error.Message);
            return ExitCode.BadInput;
        }
        catch (Exception error) when (MemoryLimit.ShortageBehind(error) is InputException shortage)
        {
            terminal.Fail(shortage.Message);
            return ExitCode.BadInput;
        }
        catch (Exception error)
        {
            terminal.Fail(Environment.GetEnvironmentVariable("PATIENT_ZERO_TRACE") is null ? error.Message : error.ToString());
            return ExitCode.Failed;
        }
    }

    public static Command CreateRoot() => new("patient-zero", "Finds where a contagion started, from a network and one snapshot of who was reached.")
    {
        new HelpOption(),
        new VersionOption(),
        new LocateCommand(),
        new AppCommand(),
        new SimulateCommand(),
        new GenerateCommand(),
        new InfoCommand(),
        new EvaluateCommand(),
        new ReproduceCommand(),
        new WorkerCommand(),
    };

    private static void Dispatch(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        // Without response files, a node or a path may start with @.
        var syntax = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        ParseResult line = CreateRoot().Parse(arguments, syntax);
        Command command = line.CommandResult.Command;
        if (line.Action is HelpAction || line.GetResult("--version") is not null)
        {
            line.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
            if (line.Action is HelpAction) PrintExamples(command, terminal);
            return;
        }

        if (UsageFault(line) is string fault)
            throw new InputException($"{fault} See 'patient-zero {(command is ToolCommand ? command.Name + " " : "")}--help'.");
        FileCheck.Run(line, terminal);
        ((ToolCommand)command).Run(line, terminal, cancellation);
    }

    private static string? UsageFault(ParseResult line)
    {
        Command command = line.CommandResult.Command;
        if (command is not ToolCommand)
        {
            string[] names = [.. command.Subcommands.Select(known => known.Name)];
            return line.UnmatchedTokens is [string typed, ..] ? Spelling.Unknown("command", typed, names) : $"Name a command: {string.Join(", ", names)}.";
        }

        // The parser takes an unknown option for a file name.
        HashSet<Token> afterDoubleDash = new(line.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash), ReferenceEqualityComparer.Instance);
        string? unknown = line.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Where(token => !afterDoubleDash.Contains(token)).Select(token => token.Value).Concat(line.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', _, ..])?.Split('=')[0];
        if (unknown is null) return line.Errors is [ParseError first, ..] ? first.Message : null;
        string? closest = Spelling.Closest(unknown, command.Options.Select(option => option.Name));
        return $"{command.Name} has no option '{unknown}'.{(closest is null ? "" : $" Did you mean '{closest}'?")}";
    }

    private static void PrintExamples(Command command, Terminal terminal)
    {
        terminal.Out.WriteLine("Examples:");
        IEnumerable<string> examples = (command as ToolCommand)?.Examples ?? command.Subcommands.Cast<ToolCommand>().Select(each => each.Examples[0]);
        foreach (string example in examples) terminal.Out.WriteLine($"  patient-zero {example}");
    }
}
