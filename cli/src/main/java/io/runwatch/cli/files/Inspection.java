package io.runwatch.cli.files;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.BadInput;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.FileSample;
import io.runwatch.producers.files.Findings;
import io.runwatch.producers.files.NeedsMapping;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.files.StarterMapping;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.tables.Layout;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.Names;
import io.runwatch.producers.values.RowOrder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints what is detected in one file, and what reading it would give. */
final class Inspection {
    private static final Map<Character, String> DELIMITERS =
            Map.of(',', "commas", ';', "semicolons", '\t', "tabs", '|', "bars", ' ', "spaces");

    private final Path file;
    private final @Nullable Mapping mapping;
    private final ReadOptions options;
    private final int shown;
    private final CustomerAdvice customers;
    private final PrintWriter out;

    Inspection(
            Path file,
            @Nullable Mapping mapping,
            ReadOptions options,
            int shown,
            CustomerAdvice customers,
            PrintWriter out) {
        this.customers = customers;
        this.file = file;
        this.mapping = mapping;
        this.options = options;
        this.shown = shown;
        this.out = out;
    }

    /** Returns whether a row would be rejected. What a guessed mapping makes of the rows does not count. */
    boolean print() {
        Mapping known = mapping != null ? mapping : Mapping.ownLayout();
        FileSample sample = FileSample.of(file, known, options.formats());
        out.println(file);
        printDetected(sample);
        EventFiles files;
        try {
            files = EventFiles.of(List.of(file), mapping, options);
        } catch (NeedsMapping e) {
            printStarter(StarterMapping.of(sample, options));
            return false;
        }
        String own = sample.content().kind() == Content.Kind.STATEMENTS ? "" : ": this is Runwatch's own layout";
        line("mapping", mapping == null ? "none is needed" + own : String.valueOf(options.mapping()));
        printUnused(sample, known);
        return printRows(files);
    }

    private void printDetected(FileSample sample) {
        Content content = sample.content();
        Layout layout = sample.layout();
        String kind = switch (content.kind()) {
            case DELIMITED -> {
                char delimiter = requireNonNull(layout).delimiter();
                yield "text separated by " + DELIMITERS.getOrDefault(delimiter, String.valueOf(delimiter));
            }
            case JSON_LINES -> "JSON Lines";
            case JSON -> "JSON";
            case AVRO -> "Avro container";
            case PARQUET -> "Parquet";
            case WORKBOOK -> "xlsx workbook";
            case STATEMENTS -> content.statementFormat().title();
        };
        line("format", kind + (content.gzipped() ? ", gzipped" : ""));
        if (content.kind() == Content.Kind.DELIMITED || content.kind() == Content.Kind.JSON_LINES) {
            line("encoding", encoding(sample));
        }
        if (layout != null) {
            line("header", layout.headerLine() == 0 ? "none, so columns go by number" : "line " + layout.headerLine());
        }
        line("columns", names(sample.columns().stream().map(FileSample.Column::name)));
    }

    private static String encoding(FileSample sample) {
        Content content = sample.content();
        if (content.encoding() != null) {
            return content.encoding() + (content.markLength() > 0 ? " with a byte-order mark" : "");
        }
        return sample.hasLegacyText() ? "a legacy code page; --encoding names it" : "UTF-8";
    }

    private void printUnused(FileSample sample, Mapping known) {
        Layout layout = sample.layout();
        if (layout == null) {
            return;
        }
        Set<Integer> used = known.columns().stream()
                .filter(name -> layout.findAll(name).length < 2)
                .map(layout::find)
                .collect(Collectors.toSet());
        String unused = names(IntStream.range(0, layout.headings().size())
                .filter(column -> !used.contains(column))
                .mapToObj(column -> layout.headings().get(column).name()));
        if (!unused.isEmpty()) {
            line("not used", unused);
        }
    }

    private void printStarter(String starter) {
        line("mapping", "one is needed; what follows was read with the starter below");
        try {
            printRows(
                    EventFiles.of(List.of(file), Mapping.parse(starter, Path.of("starter.yaml"), List.of()), options));
        } catch (BadInput e) {
            line("stopped", String.valueOf(e.getMessage()));
        }
        out.println();
        out.println("Starter mapping (--starter prints it alone; save it and pass it with --mapping):");
        out.println();
        out.print(starter);
    }

    private boolean printRows(EventFiles files) {
        Findings findings = files.findings().get(0);
        Formats formats = findings.formats();
        if (formats.timeFormat() != null || formats.dateOrder() != null) {
            Object spelling = formats.timeFormat() != null
                    ? formats.timeFormat()
                    : Names.spelled(requireNonNull(formats.dateOrder()));
            line("dates", spelling.toString());
        }
        if (formats.decimalMark() != null) {
            line("amounts", options.money().currency() + ", with a decimal " + Names.spelled(formats.decimalMark()));
        }
        if (findings.inTimeOrder() || formats.rowOrder() == RowOrder.NEWEST_FIRST) {
            line("order", findings.inTimeOrder() ? "oldest first" : "newest first");
        } else {
            line("order", "not by time; the rows will be sorted");
        }
        files.notes().forEach(note -> line("note", note));
        RowTally tally = new RowTally(shown, options.zone(), options.money());
        files.readInTimeOrder(tally.andThen(customers));
        customers.advice().ifPresent(advice -> line("customers", advice));
        tally.print(out, files.skippedRows());
        return tally.rejected() > 0;
    }

    private void line(String label, String value) {
        out.printf("  %-10s %s%n", label, value);
    }

    private static String names(Stream<String> names) {
        return names.filter(name -> !name.isEmpty())
                .map(name -> Names.shown(name, 40))
                .collect(Collectors.joining(", "));
    }
}
