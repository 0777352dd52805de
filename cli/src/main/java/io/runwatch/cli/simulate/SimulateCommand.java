package io.runwatch.cli.simulate;

import static java.util.Objects.requireNonNull;

import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.Progress;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.text.Money;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.producers.simulator.Simulation;
import io.runwatch.producers.simulator.SimulationPlan;
import io.runwatch.producers.simulator.Truth;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a simulated bank's history. */
@Command(
        name = "simulate",
        description = "Writes the events of a simulated bank as CSV.",
        sortOptions = false,
        showDefaultValues = true,
        footer = {"%nExample:", "  runwatch simulate --scenario retail --seed 7 --out retail.csv.gz"})
public final class SimulateCommand implements Callable<Integer> {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description = "Where to write: compressed if it ends in .gz, standard output if it is -.")
    private Path out = Path.of("-");

    @Option(
            names = "--scenario",
            paramLabel = "S",
            description = {
                "No run: calm, late-payroll, big-depositor, stalled-feed, escheat, club, migration, maturity, stimulus, annual, backlog.",
                "Runs: flash, retail, faint, drawdown, hidden, demo, partial, steps, operating, paycheck, tax-day, weekend, split, ramp, batched, stress, thursday."
            })
    private String scenario = "calm";

    @Option(
            names = "--customers",
            description =
                    "Customers hold savings and term accounts too, and events name them. Always so from escheat and partial on.")
    private boolean customers;

    @Option(
            names = "--known-flows",
            description =
                    "The bank has a wire queue, certificates and sources of funding. Always so in demo and thursday.")
    private boolean knownFlows;

    @Option(names = "--borrow", description = "The same, and its treasury draws on those sources during a run.")
    private boolean borrow;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same events.")
    private long seed = 1;

    @Option(names = "--accounts", paramLabel = "N", description = "Accounts at the start.")
    private int accounts = 10_000;

    @Option(names = "--days", paramLabel = "N", description = "Calendar days of history.")
    private int days = 120;

    @Option(names = "--start", paramLabel = "DATE", description = "The first day.")
    private String start = "2022-01-03";

    @Option(
            names = "--onset",
            paramLabel = "DATE",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description = "The open day on which the episode begins. Without it the seed chooses, near the end.")
    private @Nullable String onset;

    @Option(names = "--zone", paramLabel = "ZONE", description = "Bank time, such as America/New_York.")
    private String zone = "UTC";

    @Option(names = "--calendar", paramLabel = "NAME", description = "Open days: NYFD, GBLO, EUTA and so on, or none.")
    private String calendar = BankCalendar.FEDERAL_RESERVE;

    @Option(names = "--currency", paramLabel = "CODE", description = "An ISO 4217 code.")
    private String currency = "USD";

    private long written;

    @Override
    public Integer call() {
        CommandLine command = requireNonNull(spec).commandLine();
        Simulation simulation = Simulation.of(plan());
        boolean isPiped = out.toString().equals("-");
        String place = isPiped ? "standard output" : out.toString();
        try {
            if (isPiped) {
                write(simulation, new StandardOutput(command.getOut()), Progress.silent());
            } else {
                try (OutputFile file = OutputFile.create(out);
                        Progress progress = Progress.of("Simulating days", days)) {
                    write(simulation, file.writer(), progress);
                    file.publish();
                }
            }
        } catch (IOException e) {
            throw new IllegalStateException("cannot write " + place + ": " + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw new IllegalStateException(
                    "cannot write " + place + ": "
                            + requireNonNull(e.getCause()).getMessage(),
                    e);
        }
        (isPiped ? command.getErr() : command.getOut()).println(summary(simulation, place));
        return ExitStatus.DONE;
    }

    private SimulationPlan plan() {
        SimulationPlan plan = new SimulationPlan(
                Scenario.named(scenario),
                seed,
                accounts,
                days,
                date("--start", start),
                parse("--zone", zone, ZoneId::of, "a time zone such as UTC or America/New_York"),
                parse("--calendar", calendar, BankCalendar::of, "none or a calendar such as NYFD, GBLO or EUTA"),
                parse("--currency", currency, Money::of, "an ISO 4217 code such as USD or EUR"),
                Optional.ofNullable(onset).map(text -> date("--onset", text)),
                customers,
                knownFlows,
                borrow);
        if (plan.end().isAfter(Instant.now())) {
            throw new BadInput("the history would end in the future, with " + plan.lastDay()
                    + ", and Runwatch rejects such events; give fewer --days or --start "
                    + LocalDate.now(plan.zone()).minusDays(days) + " at the latest");
        }
        return plan;
    }

    private void write(Simulation simulation, Writer writer, Progress progress) throws IOException {
        SimulationPlan plan = simulation.plan();
        long first = plan.start().atStartOfDay(plan.zone()).toInstant().toEpochMilli();
        try (EventCsv csv = new EventCsv(writer, plan)) {
            simulation.run(event -> {
                csv.write(event);
                if (++written % 4096 == 0) {
                    progress.stepTo((event.time() - first) / DAY_MILLIS);
                }
            });
        }
    }

    private String summary(Simulation simulation, String place) {
        SimulationPlan plan = simulation.plan();
        Truth truth = simulation.truth();
        Function<Instant, String> shown =
                time -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(plan.zone()));
        StringJoiner line = new StringJoiner("; ", "", ".");
        line.add(String.format(
                Locale.ROOT,
                "Wrote %,d simulated events of %,d accounts, %s to %s, to %s",
                written,
                accounts,
                plan.start(),
                plan.lastDay(),
                place));
        line.add(plan.scenario()
                + (plan.scenario() == Scenario.CALM ? " throughout" : " onset " + shown.apply(truth.onset())));
        truth.latePayroll().ifPresent(late -> line.add(late.group() + " misses payday " + late.payday()));
        truth.runOnset()
                .filter(time -> !time.equals(truth.onset()))
                .ifPresent(time -> line.add("run from " + shown.apply(time)));
        truth.reservesRanOut()
                .ifPresent(time ->
                        line.add((borrow ? "without borrowing, " : "") + "reserves run out " + shown.apply(time)));
        return line.toString();
    }

    private static LocalDate date(String flag, String text) {
        return parse(flag, text, LocalDate::parse, "a date such as 2022-01-03");
    }

    private static <T> T parse(String flag, String text, Function<String, T> parser, String expected) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new BadInput(flag + " is '" + text + "'; expected " + expected, e);
        }
    }
}
