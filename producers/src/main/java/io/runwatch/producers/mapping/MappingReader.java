package io.runwatch.producers.mapping;

import io.runwatch.model.event.EventField;
import io.runwatch.producers.values.DateOrder;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.Names;
import io.runwatch.producers.values.RowOrder;
import io.runwatch.producers.values.TimeFormat;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** Reads a mapping file, refusing whatever it does not understand. */
final class MappingReader {
    private static final List<String> SOURCE_KEYS = List.of("format", "avro");
    private static final List<String> EVENT_KEYS = Stream.concat(
                    Stream.of("amount", "rules"), Mapping.Recipe.FIELDS.stream().map(EventField::key))
            .toList();
    private static final List<String> KEYS = Stream.of(SOURCE_KEYS, EVENT_KEYS, List.of("each", "events", "pending"))
            .flatMap(List::stream)
            .toList();
    private static final List<String> OVERLAY_KEYS =
            List.of("format", "rules", "segment", "group", "channel", "customer", "scheduled", "pending");
    private static final List<EventField> IN_STATEMENTS = List.of(
            EventField.EVENT_ID,
            EventField.TIME,
            EventField.ACCOUNT,
            EventField.TYPE,
            EventField.GROUP,
            EventField.CHANNEL,
            EventField.CURRENCY,
            EventField.DUE);
    private static final List<String> FORMAT_KEYS = List.of(
            "encoding",
            "delimiter",
            "date_order",
            "decimal_mark",
            "time_format",
            "row_order",
            "zone",
            "minor_units",
            "round",
            "base64_scale",
            "local_epochs");

    private enum Sign {
        POSITIVE,
        NEGATIVE
    }

    private final ValueReader values;

    MappingReader(Path file, List<Path> folders) {
        this.values = new ValueReader(file, folders);
    }

    Mapping read(Yaml root) {
        root.allowing(KEYS);
        Yaml format = root.find("format").orElse(nothing(root.place())).allowing(FORMAT_KEYS);
        Mapping.Spelling spelling = new Mapping.Spelling(
                format.isTrue("minor_units"),
                format.isTrue("round"),
                format.optional("base64_scale", Integer::valueOf),
                format.isTrue("local_epochs"));
        if (SOURCE_KEYS.containsAll(root.entries().keySet())) {
            return Mapping.ownLayout(source(root, format), spelling);
        }
        if (OVERLAY_KEYS.containsAll(root.entries().keySet())) {
            Mapping.Plan plan = overlay(root, spelling.rounds());
            return new Mapping(values.columns(), plan, source(root, format), Mapping.Kind.OVERLAY);
        }
        if (root.has("pending")) {
            throw root.get("pending")
                    .error("pending is for camt and MT942; for other rows, let a rule set type: PENDING");
        }
        List<Yaml> events = root.find("events").map(Yaml::items).orElse(List.of(nothing(root.place())));
        if (events.isEmpty()) {
            throw root.get("events").error("the list of events is empty");
        }
        List<Mapping.Recipe> recipes = events.stream()
                .map(event -> recipe(root, event.allowing(EVENT_KEYS)))
                .toList();
        FieldPath each = root.optional("each", FieldPath::of);
        Stream.concat(Stream.of(root), events.stream())
                .flatMap(event -> event.find("balance").stream())
                .filter(balance -> each != null && !leadsInto(balance, each))
                .findFirst()
                .ifPresent(balance -> {
                    throw balance.error(
                            "with each, the balance must be the item's own, since the record's holds after only one of them; leave it out");
                });
        boolean itemsHaveIds = each != null
                && events.stream()
                        .allMatch(event -> event.find("event_id")
                                .or(() -> root.find("event_id"))
                                .filter(id -> leadsInto(id, each))
                                .isPresent());
        Mapping.Plan plan = new Mapping.Plan(recipes, spelling, each, itemsHaveIds);
        return new Mapping(values.columns(), plan, source(root, format), Mapping.Kind.FULL);
    }

    /** Reads the entries of statements as they are. */
    Mapping plainOverlay(Mapping.Source source) {
        Mapping.Plan plan = overlay(nothing(""), false);
        return new Mapping(values.columns(), plan, source, Mapping.Kind.OVERLAY);
    }

    private static Yaml nothing(String place) {
        return new Yaml(place, null, null, Map.of());
    }

    private static boolean leadsInto(Yaml node, FieldPath list) {
        if (node.scalar() != null) {
            return FieldPath.of(node.scalar()).sharedWith(list) == list.steps().size();
        }
        return (node.map() != null ? node.entries().values() : node.items())
                .stream().anyMatch(inner -> leadsInto(inner, list));
    }

    private Mapping.Plan overlay(Yaml root, boolean rounds) {
        Map<EventField, Value> fields = new EnumMap<>(EventField.class);
        IN_STATEMENTS.forEach(field -> fields.put(field, values.column(field.key(), root)));
        fields.put(EventField.REFERENCE, values.column("payment", root));
        for (EventField field : Mapping.Recipe.FIELDS) {
            root.find(field.key()).ifPresent(node -> fields.put(field, checked(field, values.read(node), node)));
        }
        Amount amount = new Amount.Signed(values.column("amount", root), 1, true);
        Mapping.Recipe recipe = new Mapping.Recipe(fields, amount, rules(root, amount), List.of());
        return new Mapping.Plan(List.of(recipe), new Mapping.Spelling(false, rounds, null, false), null, false);
    }

    /** @param event what one of several events says for itself; for the rest it takes the root's word */
    private Mapping.Recipe recipe(Yaml root, Yaml event) {
        Map<EventField, Value> fields = new EnumMap<>(EventField.class);
        for (EventField field : Mapping.Recipe.FIELDS) {
            Yaml giver = event.has(field.key()) ? event : root;
            boolean isAnothersBalance = field == EventField.BALANCE && event.has("account") && !event.has("balance");
            if (field == EventField.TIME
                    || field == EventField.ACCOUNT
                    || (giver.has(field.key()) && !isAnothersBalance)) {
                Yaml node = giver.get(field.key());
                fields.put(field, checked(field, values.read(node), node));
            }
        }
        Amount amount = amount((event.has("amount") ? event : root).get("amount"));
        Amount judged = root.has("amount") && !amount.hasDirection() ? amount(root.get("amount")) : amount;
        List<Rule> shared = rules(root, judged).stream()
                .map(rule -> rule.without(field -> event.has(field.key())))
                .toList();
        List<Rule> own = rules(event, amount);
        List<Value> types = Stream.concat(
                        Stream.of(fields),
                        Stream.concat(shared.stream(), own.stream()).map(Rule::sets))
                .flatMap(sets -> Stream.ofNullable(sets.get(EventField.TYPE)))
                .toList();
        Value id = fields.get(EventField.EVENT_ID);
        if (id != null && types.stream().anyMatch(MappingReader::namesOrder)) {
            // A row that is pending and later posted then settles itself.
            fields.putIfAbsent(EventField.REFERENCE, id);
        }
        if (types.isEmpty() && !amount.hasDirection()) {
            throw event.error("nothing gives the events a type: add type or rules, or write amount: {signed: COLUMN}");
        }
        return new Mapping.Recipe(fields, amount, shared, own);
    }

    private static boolean namesOrder(Value type) {
        return spelledOut(type).anyMatch(text -> FieldReader.typeNamed(text).isOrder());
    }

    /** The texts that the mapping itself, or a look-up table, gives as this value. */
    private static Stream<String> spelledOut(Value value) {
        if (value instanceof Value.First first) {
            return first.choices().stream().flatMap(MappingReader::spelledOut);
        }
        if (value instanceof Value.Lookup lookup) {
            return lookup.table().values().stream().distinct().flatMap(text -> Stream.ofNullable(Cells.tidy(text)));
        }
        return Stream.ofNullable(value instanceof Value.Constant constant ? constant.text() : null);
    }

    private List<Rule> rules(Yaml owner, Amount amount) {
        return owner.find("rules").map(Yaml::items).orElse(List.of()).stream()
                .map(rule -> RuleReader.read(rule, values, amount))
                .toList();
    }

    /** Refuses now a misspelt type or truth value that would otherwise reject rows later. */
    static Value checked(EventField field, Value value, Yaml node) {
        Stream<Yaml> texts = spelledOut(value).map(text -> new Yaml(node.place(), text, null, null));
        if (field == EventField.TYPE) {
            texts.forEach(text -> text.as(FieldReader::typeNamed));
        } else if (field.kind() == EventField.Kind.FLAG) {
            texts.forEach(text -> text.as(FieldReader::truthNamed));
        }
        return value;
    }

    private Amount amount(Yaml node) {
        if (node.map() != null && node.has("signed")) {
            node.allowing(List.of("signed", "debits"));
            return new Amount.Signed(
                    values.read(node.get("signed")), debitSign(node) > 0 ? -1 : 1, debitSign(node) != 0);
        }
        if (node.map() != null && (node.has("debit") || node.has("credit"))) {
            node.allowing(List.of("debit", "credit", "debits"));
            return new Amount.DebitAndCredit(
                    values.read(node.get("debit")), values.read(node.get("credit")), debitSign(node));
        }
        return new Amount.Unsigned(values.read(node));
    }

    private static int debitSign(Yaml amount) {
        Sign sign = amount.optional("debits", text -> Names.constant(Sign.class, text));
        return sign == null ? 0 : sign == Sign.POSITIVE ? 1 : -1;
    }

    private Mapping.Source source(Yaml root, Yaml format) {
        Formats formats = new Formats(
                format.optional("encoding", Formats::encodingNamed),
                format.optional("delimiter", Formats::delimiterNamed),
                format.optional("date_order", text -> Names.constant(DateOrder.class, text)),
                format.optional("decimal_mark", Formats::decimalMarkNamed),
                format.optional("time_format", TimeFormat::of),
                format.optional("row_order", text -> Names.constant(RowOrder.class, text)));
        AvroSchemas avro = root.find("avro").map(this::avro).orElse(AvroSchemas.NONE);
        return new Mapping.Source(
                formats, format.optional("zone", ZoneId::of), avro, values.files(), root.isTrue("pending"));
    }

    private AvroSchemas avro(Yaml node) {
        node.allowing(List.of("schemas", "record", "embedded"));
        SchemaFolder folder = new SchemaFolder(values.locate(node.get("schemas")));
        Map<String, Schema> embedded = new HashMap<>();
        node.find("embedded").map(Yaml::entries).orElse(Map.of()).forEach((field, name) -> {
            embedded.put(field, name.as(folder::record));
        });
        return new AvroSchemas(node.optional("record", folder::record), embedded);
    }
}
