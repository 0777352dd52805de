package io.runwatch.producers.mapping;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.text.Money;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.LegacyText;
import io.runwatch.producers.values.Undecided;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies a mapping to one row after another. Not thread-safe. */
public final class Mapper {
    private final List<EventMaker> makers;
    private final @Nullable Items items;
    private final boolean itemsHaveIds;
    private final boolean idsNameRows;
    private final Changes changes;

    /** @param idsNameRows whether an id stands for a bank's row, which keeps it from order to posting, and not for an event */
    Mapper(Mapping.Plan plan, List<String> columns, FieldReader reader, Money money, boolean idsNameRows) {
        this.idsNameRows = idsNameRows;
        this.makers = plan.recipes().stream()
                .map(recipe -> new EventMaker(recipe, reader, money))
                .toList();
        this.items = plan.each() == null ? null : new Items(plan.each());
        this.itemsHaveIds = plan.itemsHaveIds();
        this.changes = new Changes(columns, reader, this);
    }

    /**
     * Makes an event of one row. A row that gives several is rejected; {@link #mapAll} takes those too.
     *
     * @param fallbackId the event's id if the row has none
     * @throws Undecided if the rest of the column must be seen first
     * @throws LegacyText.CodePageMatters if the user must name the encoding
     */
    public Mapped map(Fields fields, String fallbackId) {
        return only(mapAll(fields, fallbackId));
    }

    /** As {@link #map}, for any number of events and rejections. None means that the row is skipped. */
    public List<Mapped> mapAll(Fields fields, String fallbackId) {
        try {
            return changes.apply(fields, fallbackId);
        } catch (BadValue e) {
            return List.of(new Mapped.Rejected("the record " + e.getMessage()));
        }
    }

    /** Whether a rule skips the row, which may be too malformed to {@link #map}. */
    public boolean skips(Fields fields) {
        List<? extends Fields> rows = rows(fields);
        return !rows.isEmpty() && rows.stream().allMatch(row -> makers.stream().allMatch(maker -> maker.skips(row)));
    }

    /** The row's time in epoch milliseconds, or {@code otherwise} if that cannot be read without more ado. */
    @Internal
    public long timeOf(Fields fields, long otherwise) {
        try {
            return makers.get(0).time(fields);
        } catch (BadValue | Undecided | LegacyText.CodePageMatters e) {
            return otherwise;
        }
    }

    boolean skipsUnseen(Fields fields) {
        return makers.stream().allMatch(maker -> maker.skipsUnseen(fields));
    }

    boolean isWhole(Fields fields) {
        return rows(fields).stream().anyMatch(row -> makers.stream().anyMatch(maker -> maker.isWhole(row)));
    }

    private List<? extends Fields> rows(Fields fields) {
        return items != null && fields instanceof TreeFields record ? items.of(record) : List.of(fields);
    }

    static Mapped only(List<Mapped> all) {
        if (all.size() > 1) {
            return new Mapped.Rejected("the record gives several events, where one is expected");
        }
        return all.isEmpty() ? new Mapped.Skipped() : all.get(0);
    }

    /** An id that is yet to be made, which is blank, stays so. */
    static Event withSuffix(Event event, String suffix) {
        return suffix.isEmpty() || event.id().isBlank() ? event : event.withId(event.id() + suffix);
    }

    List<Mapped> events(Fields fields, String fallbackId) {
        List<Mapped> all = new ArrayList<>(1);
        if (items != null && fields instanceof TreeFields record) {
            long number = record.itemsBefore();
            for (TreeFields item : items.of(record)) {
                addEvents(item, fallbackId, "#" + ++number, all);
            }
        } else {
            addEvents(fields, fallbackId, "", all);
        }
        return all;
    }

    private void addEvents(Fields fields, String fallbackId, String item, List<Mapped> all) {
        int first = all.size();
        for (int i = 0; i < makers.size(); i++) {
            // A fee column is mostly zero or empty.
            if (i > 0 && !makers.get(i).hasMoney(fields)) {
                continue;
            }
            Mapped mapped = makers.get(i).map(fields, fallbackId);
            if (mapped instanceof Mapped.Read read) {
                boolean hasId = !read.event().id().equals(fallbackId);
                Event event = part(read.event(), itemsHaveIds && hasId ? "" : item, i);
                all.add(new Mapped.Read(idsNameRows && hasId && event.type().isOrder() ? asStage(event) : event));
            } else if (!(mapped instanceof Mapped.Skipped)) {
                all.add(mapped);
            }
        }
        if (all.size() > first + 1) {
            spreadBalances(all.subList(first, all.size()));
        }
    }

    /** Tells the event from the record's others, by its reference too where that is the id. */
    private static Event part(Event event, String item, int recipe) {
        if (recipe == 0 && item.isEmpty()) {
            return event;
        }
        Event named = withSuffix(event, item + (recipe == 0 ? "" : "/" + (recipe + 1)));
        return event.id().equals(event.reference()) ? named.withReference(named.id()) : named;
    }

    /** Leaves the row's own id to its posting, which would otherwise be rejected as an id that is used twice. */
    private static Event asStage(Event order) {
        return withSuffix(order, "/" + order.type().name().toLowerCase(Locale.ROOT))
                .withReference(Objects.requireNonNullElse(order.reference(), order.id()));
    }

    /** A row's balance is that after all its events on the account, so the earlier ones get theirs by counting back. */
    private static void spreadBalances(List<Mapped> row) {
        Map<String, Long> stated = new HashMap<>();
        Map<String, Long> later = new HashMap<>();
        for (int i = row.size() - 1; i >= 0; i--) {
            if (row.get(i) instanceof Mapped.Read read) {
                Event event = read.event();
                Long balance = event.balance();
                if (balance != null && balance.equals(stated.putIfAbsent(event.account(), balance))) {
                    row.set(i, new Mapped.Read(event.withBalance(balance - later.getOrDefault(event.account(), 0L))));
                }
                if (stated.containsKey(event.account())) {
                    later.merge(event.account(), event.type().sign() * event.signedAmount(), Long::sum);
                }
            }
        }
    }
}
