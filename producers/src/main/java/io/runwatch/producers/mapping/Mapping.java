package io.runwatch.producers.mapping;

import io.runwatch.model.Internal;
import io.runwatch.model.event.EventField;
import io.runwatch.model.text.Money;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.values.Conventions;
import io.runwatch.producers.values.Formats;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a bank's own rows or records become events; docs/mappings.md describes the file. Immutable. */
public final class Mapping {
    private static final List<String> OWN_REQUIRED = List.of("time", "account", "type", "amount");

    /**
     * Everything that makes an event of the columns.
     *
     * @param ownRules those of one of several events, which go before {@code rules} unless these skip the row
     */
    record Recipe(Map<EventField, Value> values, Amount amount, List<Rule> rules, List<Rule> ownRules) {
        /** Those that take one value each. The amount may take two columns and a sign. */
        static final List<EventField> FIELDS = EventField.ALL.stream()
                .filter(field -> field != EventField.AMOUNT)
                .toList();
    }

    /** How sums and times are written, beyond what {@link Formats} holds. */
    record Spelling(
            boolean inMinorUnits, boolean rounds, @Nullable Integer base64Scale, boolean hasLocalEpochs) {
        static final Spelling PLAIN = new Spelling(false, false, null, false);
    }

    /**
     * The events that one record gives.
     *
     * @param each the list whose items each give them
     * @param itemsHaveIds whether the id is read from the item
     */
    record Plan(
            List<Recipe> recipes,
            Spelling spelling,
            @Nullable FieldPath each,
            boolean itemsHaveIds) {}

    enum Kind {
        OWN_LAYOUT,
        /** Adds labels and rules to the entries of statements. */
        OVERLAY,
        FULL
    }

    /** @param zone of times without an offset, where it is not the bank's */
    record Source(Formats formats, @Nullable ZoneId zone, AvroSchemas avro, List<Path> files, boolean readsPending) {
        static final Source PLAIN = new Source(Formats.UNSTATED, null, AvroSchemas.NONE, List.of(), false);
    }

    private final List<String> columns;
    private final Plan plan;
    private final Source source;
    private final Kind kind;

    Mapping(List<String> columns, Plan plan, Source source, Kind kind) {
        this.columns = List.copyOf(columns);
        this.plan = plan;
        this.source = source;
        this.kind = kind;
    }

    /**
     * Reads a mapping file, and the look-up tables beside it.
     *
     * @throws BadInput naming the line, if it is wrong
     */
    public static Mapping load(Path file) {
        return load(file, List.of());
    }

    /** As {@link #load(Path)}; a look-up table that is not beside the mapping is sought in {@code folders}. */
    public static Mapping load(Path file, List<Path> folders) {
        return parse(Content.text(file), file, folders);
    }

    /** A mapping from its text, as though that stood in {@code file}. */
    public static Mapping parse(String yaml, Path file, List<Path> folders) {
        return new MappingReader(file, folders).read(Yaml.parse(yaml, file.toString()));
    }

    /** Runwatch's own field names, with decimal amounts as in CSV and JSON. */
    public static Mapping ownLayout() {
        return ownLayout(Source.PLAIN, Spelling.PLAIN);
    }

    /** Runwatch's own field names, with amounts in minor units as in Avro. */
    public static Mapping ownAvroLayout() {
        return ownLayout(Source.PLAIN, new Spelling(true, false, null, false));
    }

    static Mapping ownLayout(Source source, Spelling spelling) {
        List<String> columns = new ArrayList<>(List.of("amount"));
        Map<EventField, Value> values = new EnumMap<>(EventField.class);
        for (EventField field : Recipe.FIELDS) {

            values.put(
                    field,
                    field.isAddition() ? new Value.PlainColumn(columns.size()) : new Value.Column(columns.size()));
            columns.add(field.key());
        }
        Amount amount = new Amount.Unsigned(new Value.Column(0));
        Recipe recipe = new Recipe(values, amount, List.of(), List.of());
        return new Mapping(columns, new Plan(List.of(recipe), spelling, null, false), source, Kind.OWN_LAYOUT);
    }

    /** For Avro and JSON records that come one at a time. Make one for each thread. */
    public RecordMapper forRecords(ZoneId zone, Money money) {
        return new RecordMapper(this, mapper(zone, money, Instant.now(), Conventions.perValue(formats())));
    }

    /** For one pass over one file. */
    public Mapper mapper(ZoneId bankZone, Money money, Instant now, Conventions conventions) {
        ZoneId zone = zoneOr(bankZone);
        FieldReader reader = new FieldReader(plan.spelling(), money, zone, now, conventions);
        return new Mapper(plan, columns, reader, money, kind == Kind.FULL);
    }

    /** The names, numbers or paths of all that the mapping reads, in the order in which {@link Fields} indexes them. */
    public List<String> columns() {
        return columns;
    }

    /** The columns that a table must have: all of them, except for the optional ones of Runwatch's own layout. */
    public List<String> requiredColumns() {
        return kind == Kind.OWN_LAYOUT ? OWN_REQUIRED : columns;
    }

    /** Whether a table may use that column's name for something else, which then must not spoil its postings. */
    @Internal
    public boolean isOnlyForOrders(String column) {
        return kind == Kind.OWN_LAYOUT
                && (column.equals(EventField.DUE.key()) || column.equals(EventField.REFERENCE.key()));
    }

    /** Whether it asks for the pending debits of statements. */
    @Internal
    public boolean readsPending() {
        return source.readsPending();
    }

    public Formats formats() {
        return source.formats();
    }

    /** The mapping's own file and those that it names. They hold no events, even in a folder that does. */
    public List<Path> files() {
        return source.files();
    }

    /** What reads the entries of statements: this, if it only adds to them; null if it is for other input. */
    @Internal
    public @Nullable Mapping forStatements() {
        return switch (kind) {
            case OVERLAY -> this;
            case OWN_LAYOUT -> new MappingReader(Path.of(""), List.of()).plainOverlay(source);
            case FULL -> null;
        };
    }

    /** Whether it reads nothing but statements, since it names no time, account or amount. */
    @Internal
    public boolean isOverlay() {
        return kind == Kind.OVERLAY;
    }

    /** The same mapping with money out taken as positive; null if it states the sign, or has none. */
    @Internal
    public @Nullable Mapping withOtherSign() {
        Recipe first = plan.recipes().get(0);
        if (!(first.amount() instanceof Amount.Signed signed) || signed.isStated()) {
            return null;
        }
        List<Recipe> recipes = new ArrayList<>(plan.recipes());
        recipes.set(
                0,
                new Recipe(
                        first.values(), new Amount.Signed(signed.value(), -1, true), first.rules(), first.ownRules()));
        return new Mapping(columns, new Plan(recipes, plan.spelling(), plan.each(), plan.itemsHaveIds()), source, kind);
    }

    /** The path that {@code each} names, if there is one and this record has no such list. */
    @Internal
    public Optional<String> listMissingFrom(Fields fields) {
        return Optional.ofNullable(plan.each())
                .filter(each -> !(fields instanceof TreeFields record && new Items(each).isIn(record)))
                .map(FieldPath::whole);
    }

    /** The zone of times without an offset. */
    @Internal
    public ZoneId zoneOr(ZoneId bankZone) {
        return Objects.requireNonNullElse(source.zone(), bankZone);
    }

    /** The names on the way to the list that {@code each} names, as {@link Names#key}s; none without it. */
    @Internal
    public List<String> wayToItems() {
        return plan.each() == null
                ? List.of()
                : plan.each().steps().stream().map(FieldPath.Step::key).toList();
    }

    /** Whether it reads envelopes of change-data capture, whose tombstones say nothing new. */
    @Internal
    public boolean readsChanges() {
        return Changes.areReadBy(columns);
    }

    AvroSchemas avro() {
        return source.avro();
    }
}
