package io.runwatch.cli;

import io.runwatch.cli.backtest.BacktestCommand;
import io.runwatch.cli.bridge.BridgeCommand;
import io.runwatch.cli.check.CheckCommand;
import io.runwatch.cli.files.InspectCommand;
import io.runwatch.cli.incident.IncidentCommand;
import io.runwatch.cli.incident.PageCommand;
import io.runwatch.cli.live.DemoCommand;
import io.runwatch.cli.live.EraseCommand;
import io.runwatch.cli.live.ProduceCommand;
import io.runwatch.cli.live.RejectedCommand;
import io.runwatch.cli.live.ResetCommand;
import io.runwatch.cli.live.ServeCommand;
import io.runwatch.cli.replay.ReplayCommand;
import io.runwatch.cli.research.CallReportsCommand;
import io.runwatch.cli.research.RegressCommand;
import io.runwatch.cli.research.StressCommand;
import io.runwatch.cli.settings.SettingsCommand;
import io.runwatch.cli.simulate.SimulateCommand;
import io.runwatch.model.event.BadInput;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
        name = "runwatch",
        description = "Warns a bank's treasury of a deposit run.",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 100,
        footer = {"%nExample:", "  runwatch demo"},
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            CheckCommand.class,
            ProduceCommand.class,
            BridgeCommand.class,
            ReplayCommand.class,
            InspectCommand.class,
            SimulateCommand.class,
            CallReportsCommand.class,
            RegressCommand.class,
            StressCommand.class,
            IncidentCommand.class,
            PageCommand.class,
            RejectedCommand.class,
            EraseCommand.class,
            ResetCommand.class,
            SettingsCommand.class,
            BacktestCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Runwatch {
    private Runwatch() {}

    public static void main(String[] args) {
        System.exit(run(utf8(System.out), utf8(System.err), args));
    }

    /** Runs one command and returns its {@link ExitStatus}. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = new CommandLine(new Runwatch())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Runwatch::reportUsage)
                .setExecutionExceptionHandler(Runwatch::reportFailure)
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    private static int reportUsage(ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
            return ExitStatus.BAD_INPUT;
        }
        command.getErr().println("runwatch: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, command.getErr());
        command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help");
        return ExitStatus.BAD_INPUT;
    }

    private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed) {
        boolean isBadInput = failure instanceof BadInput;
        boolean isExplained = isBadInput || failure instanceof IllegalStateException;
        command.getErr().println("runwatch: " + (isExplained ? failure.getMessage() : failure));
        if (System.getenv("RUNWATCH_TRACE") != null) {
            failure.printStackTrace(command.getErr());
        }
        return isBadInput ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }
}
