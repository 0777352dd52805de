package io.runwatch.producers.mapping;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns change-data capture into postings. A mapping describes the row, as {@code after}. A delete reverses what the old row
 * gives, and an update does so and books the new one, unless the money is the same. An order that the new row neither
 * settles nor replaces is cancelled.
 */
final class Changes {
    /** What tells one change of a row from the next, and is the same when the change is delivered again. */
    private static final List<String> POSITIONS = List.of(
            "pos",
            "source.lsn",
            "source.pos",
            "source.row",
            "source.scn",
            "source.change_lsn",
            "source.event_serial_no");

    /** Debezium's flattening transformation marks a delete so. */
    private static final String DELETED = "__deleted";

    private static final List<String> FLAT_TIMES = List.of("__source_ts_ms", "__ts_ms");
    private static final List<String> FLAT_POSITIONS = List.of("__lsn", "__source_lsn", "__source_pos", "__source_scn");

    private static final int MAX_TAKEN_BACK = 10_000;
    private static final List<String> IMAGES = List.of("before", "after");

    /** What an event does to the books. */
    private record Effect(
            String account,
            EventType type,
            long amount,
            @Nullable Long due,
            @Nullable String order) {
        static Effect of(Event event) {
            String order = event.type().isOrder() ? event.reference() : null;
            return new Effect(event.account(), event.type(), event.signedAmount(), event.due(), order);
        }
    }

    private final boolean readsEnvelopes;
    private final boolean readsDeleted;
    private final FieldReader reader;
    private final Mapper mapper;

    /** When postings were lately taken back, by account and id, so that one that is made again is no repeat. */
    private final Map<String, Moment> takenBack = new LinkedHashMap<>();

    /** A change's place in the log. Positions are whole numbers, or text of one width. */
    private record Moment(long time, List<String> position) {
        private static final Comparator<String> BY_VALUE =
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

        boolean isAfter(Moment other) {
            return time != other.time
                    ? time > other.time
                    : Arrays.compare(position.toArray(String[]::new), other.position.toArray(String[]::new), BY_VALUE)
                            > 0;
        }
    }

    Changes(List<String> columns, FieldReader reader, Mapper mapper) {
        this.readsEnvelopes = areReadBy(columns);
        this.readsDeleted = columns.stream().anyMatch(column -> column.endsWith(DELETED));
        this.reader = reader;
        this.mapper = mapper;
    }

    static boolean areReadBy(List<String> columns) {
        return columns.stream()
                .map(FieldPath::of)
                .anyMatch(path -> path.steps().size() > 1 && IMAGES.contains(Envelope.head(path)));
    }

    List<Mapped> apply(Fields fields, String fallbackId) {
        Envelope change = readsEnvelopes && fields instanceof TreeFields record ? Envelope.of(record) : null;
        if (change == null) {
            List<Mapped> all = mapper.events(fields, fallbackId);
            Object deleted = readsDeleted ? null : fields.added(DELETED);
            return deleted == null || firstRejection(all).isPresent()
                    ? all
                    : flattened(fields, reader.truth(deleted), all);
        }
        return switch (change.operation()) {
            case "c", "r", "i", "insert" -> inserted(change, mapper.events(change.whole(), fallbackId));
            case "u", "update" -> difference(change, true, fallbackId);
            case "d", "delete" -> difference(change, false, fallbackId);
            // A message that Postgres logged.
            case "m" -> List.of();
            default ->
                mapper.skips(change.whole())
                        ? List.of()
                        : List.of(new Mapped.Rejected(
                                "the change is no insert, update or delete; a truncation is not booked"));
        };
    }

    private List<Mapped> flattened(Fields row, boolean isDeleted, List<Mapped> all) {
        Optional<Moment> moment = FLAT_TIMES.stream()
                .map(name -> Objects.toString(row.added(name), ""))
                .filter(text -> text.matches("\\d{1,15}"))
                .findFirst()
                .map(time -> new Moment(
                        Long.parseLong(time),
                        FLAT_POSITIONS.stream()
                                .map(name -> Objects.toString(row.added(name), ""))
                                .toList()));
        if (!isDeleted) {
            return moment.map(now -> madeAgainOrNot(now, all)).orElse(all);
        }
        List<Event> standing = read(all).stream()
                .filter(event -> event.type().isPosting() || event.type().isKnownFlow())
                .toList();
        if (moment.isPresent()) {
            return replaced(moment.get(), standing, List.of());
        }
        // The record's timestamp differs when the change is delivered again, so it is no part of the id.
        long time = row instanceof TreeFields record ? record.timestamp() : 0;
        return standing.stream()
                .map(event -> correction(opposite(event), time, "/deleted"))
                .toList();
    }

    private static Event opposite(Event event) {
        return event.type().isPosting()
                ? event.undone()
                : event.withType(EventType.CANCELLED).withoutBalance();
    }

    /** A correction is booked when it is made, under an id of its own. */
    private static Mapped correction(Event event, long time, String suffix) {
        if (event.type() == EventType.CANCELLED && event.reference() == null) {
            return new Mapped.Rejected("the change ends an order that has no name; map event_id or reference");
        }
        return new Mapped.Read(Mapper.withSuffix(event.withTime(Math.max(time, event.time())), suffix));
    }

    private List<Mapped> difference(Envelope change, boolean isUpdate, String fallbackId) {
        if (mapper.skipsUnseen(change.withoutRows())) {
            return List.of();
        }
        List<Mapped> now = isUpdate && !mapper.skips(change.completed())
                ? mapper.events(change.insertOf("after"), fallbackId)
                : List.of();
        Optional<Mapped> unread = firstRejection(now);
        if (unread.isPresent()) {
            return List.of(unread.get());
        }
        List<Event> added = read(now);
        List<Mapped> old =
                mapper.skips(change.looksBack()) ? List.of() : mapper.events(change.insertOf("before"), fallbackId);
        if (!added.isEmpty() && added.stream().map(Event::type).noneMatch(type -> type.isPosting() || type.isOrder())) {
            // A level or a refusal undoes no posting, but it does end an order.
            List<Event> orders = firstRejection(old).isPresent() ? List.of() : orders(read(old));
            return replaced(moment(change), orders, added);
        }
        if (firstRejection(old).isPresent() || !mapper.isWhole(change.insertOf("before")) || isKeyAlone(read(old))) {
            return List.of(
                    new Mapped.Rejected("the change lacks the whole row as it was before, so it cannot be booked;"
                            + " log all columns, as REPLICA IDENTITY FULL does"));
        }
        // A row that a rule skipped until now, such as a pending one, is as good as inserted.
        return old.isEmpty() ? inserted(change, now) : replaced(moment(change), read(old), added);
    }

    /** Without the old row, Postgres gives zero for each number that cannot be null. */
    private static boolean isKeyAlone(List<Event> old) {
        return old.stream()
                .anyMatch(event -> event.amount() == 0 && event.account().equals("0"));
    }

    private List<Mapped> replaced(Moment moment, List<Event> old, List<Event> now) {
        List<Event> added = new ArrayList<>(now);
        List<Event> booked = new ArrayList<>();
        for (Event event : old) {
            int same = added.stream().map(Effect::of).toList().indexOf(Effect.of(event));
            if (same >= 0) {
                added.remove(same);
            } else if (event.type().isPosting() || (event.type().isKnownFlow() && !handOver(event, added))) {
                booked.add(opposite(event));
                noteTakenBack(event, moment);
            }
        }
        // An order's first posting keeps the row's id, so that a later snapshot of the row is not booked on top of it.
        boolean wasOrder = !orders(old).isEmpty()
                && old.stream().noneMatch(event -> event.type().isPosting());
        List<Mapped> posted = new ArrayList<>();
        for (Event event : added) {
            if (wasOrder && event.type().isPosting()) {
                posted.add(correction(event.withoutBalance(), moment.time, ""));
            } else {
                booked.add(event.type().isPosting() ? event.withoutBalance() : event);
            }
        }
        return Stream.concat(stamped(moment, booked).stream(), madeAgainOrNot(moment, posted).stream())
                .toList();
    }

    /** Finds the new event that replaces, settles or cancels the order, and gives it the order's reference. */
    private static boolean handOver(Event order, List<Event> added) {
        String reference = order.reference();
        List<Event> ends = added.stream()
                .filter(event -> event.account().equals(order.account()) && !event.reversal())
                .filter(event -> event.type().isOrder() || event.type() == EventType.WITHDRAWAL)
                .toList();
        if (reference == null || ends.stream().anyMatch(event -> reference.equals(event.reference()))) {
            return reference != null;
        }
        if (ends.size() != 1 || ends.get(0).type().isKnownFlow()) {
            return false;
        }
        added.set(added.indexOf(ends.get(0)), ends.get(0).withReference(reference));
        return true;
    }

    private static List<Event> orders(List<Event> events) {
        return events.stream().filter(event -> event.type().isKnownFlow()).toList();
    }

    private void noteTakenBack(Event event, Moment moment) {
        if (!event.id().isBlank()) {
            takenBack.put(key(event), moment);
        }
        if (takenBack.size() > MAX_TAKEN_BACK) {
            takenBack.remove(takenBack.keySet().iterator().next());
        }
    }

    /** A row of a snapshot, or an insert that is delivered again, keeps its id and is known as a repeat. */
    private List<Mapped> inserted(Envelope change, List<Mapped> all) {
        boolean mayBeMadeAgain = !takenBack.isEmpty()
                && !change.operation().equals("r")
                && firstRejection(all).isEmpty();
        return mayBeMadeAgain ? madeAgainOrNot(moment(change), all) : all;
    }

    private List<Mapped> madeAgainOrNot(Moment moment, List<Mapped> all) {
        List<Event> events = read(all);
        boolean isMadeAgain = events.stream()
                .map(event -> takenBack.get(key(event)))
                .anyMatch(then -> then != null && moment.isAfter(then));
        return isMadeAgain ? stamped(moment, events) : all;
    }

    private static String key(Event event) {
        return event.account() + "\n" + event.id();
    }

    private Moment moment(Envelope change) {
        return new Moment(
                timeOf(change),
                POSITIONS.stream()
                        .map(path -> Objects.toString(change.field(path), ""))
                        .toList());
    }

    private static List<Mapped> stamped(Moment moment, List<Event> booked) {
        String position = moment.time + "/" + String.join("/", moment.position)
                + booked.stream().map(Event::signedAmount).toList();
        String mark = "/" + HexFormat.of().toHexDigits(position.hashCode()) + "-";
        List<Mapped> all = new ArrayList<>();
        for (Event event : booked) {
            all.add(correction(event, moment.time, mark + (all.size() + 1)));
        }
        return all;
    }

    private long timeOf(Envelope change) {
        for (String path : List.of("source.ts_ms", "ts_ms")) {
            if (change.field(path) instanceof BigDecimal millis) {
                return millis.longValue();
            }
        }
        if (change.field("op_ts") instanceof String text) {
            try {
                return reader.time(LocalDateTime.parse(text.replace(' ', 'T')));
            } catch (DateTimeParseException e) {
                return reader.time(text);
            }
        }
        return 0;
    }

    private static Optional<Mapped> firstRejection(List<Mapped> all) {
        return all.stream().filter(Mapped.Rejected.class::isInstance).findFirst();
    }

    private static List<Event> read(List<Mapped> all) {
        return all.stream().map(mapped -> ((Mapped.Read) mapped).event()).toList();
    }
}
