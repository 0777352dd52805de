package io.runwatch.producers.files;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.BadInput;
import io.runwatch.producers.mapping.Fields;
import io.runwatch.producers.mapping.Mapper;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.tables.Layout;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.Conventions;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.Names;
import io.runwatch.producers.values.RowOrder;
import io.runwatch.producers.values.Undecided;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One file, with the mapping that reads it.
 *
 * @param index its place among the files that are read together
 * @param layout null unless the file is delimited
 */
record EventFile(int index, Content content, @Nullable Layout layout, Mapping mapping, ReadOptions options) {
    private static final int SAMPLE = 1000;

    /** A statement that runs backwards may still hold a few rows out of turn; one that was shuffled holds many. */
    private static final int FALLS_PER_RISE_IF_NEWEST_FIRST = 9;

    /** @throws BadInput if the file cannot be read, or lacks what the mapping needs */
    static EventFile of(int index, Path path, @Nullable Mapping given, ReadOptions options) {
        Mapping mapping = given != null ? given : Mapping.ownLayout();
        Formats stated = options.formats().or(mapping.formats());
        Content content = Content.asStated(path, stated);
        Layout layout = null;
        if (content.kind() == Content.Kind.STATEMENTS) {
            return new EventFile(index, content, null, StatementRecords.mapping(mapping, path), options);
        }
        if (mapping.isOverlay()) {
            throw new BadInput(
                    path + " is no camt, MT940, BAI2 or NACHA file, so its mapping needs time, account and amount");
        }
        if (content.kind().isTable()) {
            layout = Layout.of(content, stated.delimiter(), mapping.columns());
        } else if (content.kind() == Content.Kind.AVRO) {
            AvroRecords.checkFraming(content);
            mapping = given != null ? given : ownAvroLayout(content);
        }
        EventFile file = new EventFile(index, content, layout, mapping, options);
        file.checkColumns(given != null);
        return file;
    }

    /** Only our own schema says that a whole number is in minor units. */
    private static Mapping ownAvroLayout(Content content) {
        try (AvroRecords records = new AvroRecords(content, Mapping.ownLayout(), count -> {})) {
            Schema schema = records.schema();
            if (!schema.getName().equals("AccountEvent")) {
                throw new NeedsMapping(content.path(), "holds " + schema.getName() + " records, not AccountEvent");
            }
            return Mapping.ownAvroLayout();
        }
    }

    private void checkColumns(boolean isMapped) {
        if (layout != null && isMapped) {
            mapping.requiredColumns().forEach(layout::require);
        } else if (isMapped) {
            checkList();
        } else {
            List<String> missing = layout != null ? missingColumns(layout) : missingFields();
            if (!missing.isEmpty()) {
                throw new NeedsMapping(
                        content.path(),
                        "has no " + String.join(", ", missing)
                                + (layout == null ? "" : "; " + layout.describeColumns()));
            }
        }
    }

    private void checkList() {
        Optional<String> missing = Optional.empty();
        try (Records records = records(count -> {})) {
            for (int i = 0; i < SAMPLE && records.advance(); i++) {
                if (records.misfit() == null && !records.isVoid()) {
                    missing = mapping.listMissingFrom(records.fields());
                    if (missing.isEmpty()) {
                        return;
                    }
                }
            }
        }
        missing.ifPresent(list -> {
            throw new BadInput(
                    content.path() + " has no list " + Names.shown(list, 60) + ", which the mapping's each names");
        });
    }

    private List<String> missingColumns(Layout table) {
        return mapping.requiredColumns().stream()
                .filter(name -> table.find(name) == Layout.ABSENT)
                .toList();
    }

    /** The required fields that none of the first records has. */
    private List<String> missingFields() {
        List<String> missing = new ArrayList<>(mapping.requiredColumns());
        int sampled = 0;
        try (Records records = records(count -> {})) {
            for (int i = 0; i < SAMPLE && !missing.isEmpty() && records.advance(); i++) {
                if (records.misfit() == null) {
                    sampled++;
                    missing.removeIf(name -> has(records.fields(), name));
                }
            }
        }
        return sampled == 0 ? List.of() : missing;
    }

    private boolean has(Fields fields, String name) {
        try {
            return fields.get(mapping.columns().indexOf(name)) != null;
        } catch (BadValue e) {
            return true;
        }
    }

    /** Whether it holds statements whose pending debits are asked for. */
    boolean readsPending() {
        return content.kind() == Content.Kind.STATEMENTS && (options.readsPending() || mapping.readsPending());
    }

    Formats stated() {
        Formats stated = options.formats().or(mapping.formats());
        // A statement's balances stand before and after its entries, however those are sorted.
        return content.kind() == Content.Kind.STATEMENTS
                ? new Formats(null, null, null, null, null, RowOrder.OLDEST_FIRST).or(stated)
                : stated;
    }

    /** A pass that throws {@link Undecided} where {@code formats} leave a value in doubt. */
    FileCursor open(Formats formats, LongConsumer onRead) {
        return open(Conventions.reading(formats), formats.rowOrder(), onRead);
    }

    /**
     * Whether a look at the times alone finds one that is before the last. That is quick for delimited text, and spares a
     * replay from finding out near its end. Of other kinds it says no.
     */
    boolean goesBackInTime() {
        if (content.kind() != Content.Kind.DELIMITED) {
            return false;
        }
        Mapper mapper = mapper(Conventions.reading(stated()));
        try (Records records = records(count -> {})) {
            for (long last = 0; records.advance(); ) {
                long time = records.misfit() == null ? mapper.timeOf(records.fields(), last) : last;
                if (time < last) {
                    return true;
                }
                last = time;
            }
            return false;
        }
    }

    /**
     * Reads the whole file to settle its formats and see which way it and its amounts run.
     *
     * @throws BadInput if a column stays ambiguous
     */
    Survey survey(LongConsumer onRead) {
        Survey found = settle(onRead);
        Mapping flipped = found.votes().wantOtherSign() ? mapping.withOtherSign() : null;
        return flipped == null
                ? found
                : new EventFile(index, content, layout, flipped, options)
                        .settle(count -> onRead.accept(0))
                        .flipped();
    }

    /** Whether a pass that took the file as it stands has met balances that say otherwise. */
    boolean isOverruledBy(BalanceVotes votes) {
        return (stated().rowOrder() == null && votes.order() == RowOrder.NEWEST_FIRST)
                || (votes.wantOtherSign() && mapping.withOtherSign() != null);
    }

    private Survey settle(LongConsumer onRead) {
        try {
            return pass(Conventions.reading(stated()), onRead);
        } catch (Undecided e) {
            Conventions survey = Conventions.surveying(stated());
            pass(survey, count -> onRead.accept(0));
            return pass(Conventions.reading(survey.settle(content.path().toString())), onRead);
        }
    }

    private Survey pass(Conventions conventions, LongConsumer onRead) {
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        long rows = 0;
        List<Stretch> stretches = new ArrayList<>();
        try (FileCursor cursor = open(conventions, null, onRead)) {
            for (Placed row = cursor.next(); row != null; row = cursor.next()) {
                first = Math.min(first, row.time());
                last = Math.max(last, row.time());
                extend(stretches, rows++, row.time());
            }
            RowOrder order = null;
            if (cursor.votes().order() != null) {
                order = cursor.votes().order();
            } else if (cursor.falls() == 0) {
                order = RowOrder.OLDEST_FIRST;
            } else if (cursor.falls() > FALLS_PER_RISE_IF_NEWEST_FIRST * cursor.rises()) {
                order = RowOrder.NEWEST_FIRST;
            }
            Formats found = conventions.found().or(new Formats(null, null, null, null, null, order));
            boolean inTimeOrder = cursor.falls() == 0 && found.rowOrder() == RowOrder.OLDEST_FIRST;
            return new Survey(
                    this,
                    new Findings(found, inTimeOrder, first, last, rows, cursor.skipped()),
                    stretches,
                    cursor.votes(),
                    false);
        }
    }

    private static void extend(List<Stretch> stretches, long before, long time) {
        Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
        if (last != null && time >= last.lastTime()) {
            stretches.set(stretches.size() - 1, new Stretch(last.before(), last.rows() + 1, last.firstTime(), time));
        } else if (stretches.size() <= Stretch.MOST_IN_FILE) {
            stretches.add(new Stretch(before, 1, time, time));
        }
    }

    private FileCursor open(Conventions conventions, @Nullable RowOrder order, LongConsumer onRead) {
        return new FileCursor(records(onRead), mapper(conventions), conventions, this, order);
    }

    private Mapper mapper(Conventions conventions) {
        return mapping.mapper(options.zone(), options.money(), options.now(), conventions);
    }

    private Records records(LongConsumer onRead) {
        return switch (content.kind()) {
            case DELIMITED, WORKBOOK -> new DelimitedRecords(requireNonNull(layout), mapping, onRead);
            case JSON_LINES -> new JsonRecords(content, mapping, onRead);
            case JSON -> new JsonDocumentRecords(content, mapping, mapping.wayToItems(), onRead);
            case PARQUET -> new ParquetRecords(content, mapping, onRead);
            case STATEMENTS -> new StatementRecords(content, mapping, options, readsPending(), onRead);
            case AVRO -> new AvroRecords(content, mapping, onRead);
        };
    }
}
