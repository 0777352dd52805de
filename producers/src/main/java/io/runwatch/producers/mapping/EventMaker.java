package io.runwatch.producers.mapping;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventField;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.LegacyText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one event of a row by one recipe. Not thread-safe. */
final class EventMaker {
    private final Mapping.Recipe recipe;
    private final FieldReader reader;
    private final String currency;

    /** The field at hand, which a {@link BadValue} is about. */
    private EventField reading = EventField.TIME;

    EventMaker(Mapping.Recipe recipe, FieldReader reader, Money money) {
        this.recipe = recipe;
        this.reader = reader;
        this.currency = money.currency();
    }

    /**
     * Makes an event of one row.
     *
     * @param fallbackId the event's id if the row has none
     * @throws Undecided if the rest of the column must be seen first
     * @throws LegacyText.CodePageMatters if the user must name the encoding
     */
    Mapped map(Fields fields, String fallbackId) {
        Rule rule;
        try {
            rule = ruleFor(fields);
        } catch (BadValue e) {
            return new Mapped.Rejected(requireNonNull(e.getMessage()));
        }
        if (rule.skips()) {
            return new Mapped.Skipped();
        }
        try {
            Event event = event(fields, rule, fallbackId);
            if (event == null) {
                return new Mapped.Skipped();
            }
            Optional<String> problem = EventRules.problem(event, currency);
            return problem.isPresent() ? new Mapped.Rejected(problem.get(), event) : new Mapped.Read(event);
        } catch (BadValue e) {
            return new Mapped.Rejected(reading.key() + " " + e.getMessage());
        }
    }

    /** Whether a rule skips the row, which may be too malformed to {@link #map}. */
    boolean skips(Fields fields) {
        try {
            return ruleFor(fields).skips();
        } catch (BadValue e) {
            return false;
        }
    }

    /** Whether any rule skips the row without reading a column that cannot be read. */
    boolean skipsUnseen(Fields fields) {
        return Stream.concat(recipe.rules().stream(), recipe.ownRules().stream())
                .anyMatch(rule -> {
                    try {
                        return rule.skips()
                                && rule.direction() == 0
                                && !rule.conditions().isEmpty()
                                && rule.conditionsHold(fields);
                    } catch (BadValue e) {
                        return false;
                    }
                });
    }

    /** Whether the row has an account and an amount, as a key alone does not. */
    boolean isWhole(Fields fields) {
        try {
            return cell(EventField.ACCOUNT, fields, Rule.NONE) != null
                    && recipe.amount().of(fields, cell -> 0) != Amount.NONE;
        } catch (BadValue e) {
            return true;
        }
    }

    /** Whether the row gives this recipe an amount other than zero, or one that cannot be read. */
    boolean hasMoney(Fields fields) {
        try {
            return direction(fields) != 0;
        } catch (BadValue e) {
            return true;
        }
    }

    long time(Fields fields) {
        return reader.time(required(figure(EventField.TIME, fields)));
    }

    private Rule ruleFor(Fields fields) {
        Rule shared = firstOf(recipe.rules(), fields);
        Rule own = shared.skips() ? shared : firstOf(recipe.ownRules(), fields);
        return own.skips() || !own.sets().isEmpty() ? own : shared;
    }

    private Rule firstOf(List<Rule> rules, Fields fields) {
        for (int i = 0; i < rules.size(); i++) {
            Rule rule = rules.get(i);
            if (rule.conditionsHold(fields) && (rule.direction() == 0 || rule.direction() == direction(fields))) {
                return rule;
            }
        }
        return Rule.NONE;
    }

    private int direction(Fields fields) {
        try {
            long amount = recipe.amount().of(fields, reader.sums(fields));
            return amount == Amount.NONE ? 0 : Long.signum(amount);
        } catch (BadValue e) {
            throw e.in("amount");
        }
    }

    /** Null for a pending entry that is no payment out. */
    private @Nullable Event event(Fields fields, Rule rule, String fallbackId) {
        long time = time(fields);
        String account = FieldReader.identifier(required(cell(EventField.ACCOUNT, fields, rule)));
        Object idCell = cell(EventField.EVENT_ID, fields, rule);
        String id = idCell == null ? fallbackId : FieldReader.identifier(idCell);
        reading = EventField.AMOUNT;
        long stated = recipe.amount().of(fields, reader.sums(fields));
        long amount = stated == Amount.NONE ? 0 : stated;
        // A statement's balance stays a balance, whatever a rule makes of its entries.
        Rule typing = fields.isLevel() ? Rule.NONE : rule;
        EventType type = type(cell(EventField.TYPE, fields, typing), amount);
        boolean isLevel = type.isLevel() || type == EventType.CAPACITY;
        if (stated == Amount.NONE && (type.isPosting() || type.isKnownFlow() || isLevel)) {
            reading = EventField.AMOUNT;
            throw new BadValue("is empty");
        }
        boolean reversal = truth(EventField.REVERSAL, fields, typing);
        if (fields.isPending()) {
            // A rule says what the entry will be once it is booked, and only a withdrawal settles an order.
            if (reversal || (type != EventType.PENDING && type != EventType.WITHDRAWAL)) {
                return null;
            }
            type = EventType.PENDING;
        }
        if (recipe.amount().hasDirection() && !isLevel) {
            if (type == EventType.PENDING && amount > 0) {
                return null;
            }
            // Money that goes against its type undoes a posting, as a refunded fee does.
            reversal |= Long.signum(amount) * type.sign() < 0;
            amount = Math.abs(amount);
        }
        boolean isReversal = reversal;
        EventType kind = type;
        return Event.of(id, time, account, type, amount, field -> switch (field) {
            case REVERSAL -> isReversal;
            case DUE -> kind.isKnownFlow() ? optional(field, fields, rule) : null;
            case REFERENCE -> kind.isOrder() || kind == EventType.WITHDRAWAL ? reference(kind, fields, rule) : null;
            default -> optional(field, fields, rule);
        });
    }

    /** A withdrawal is booked whatever stands there. The order that it would settle is rejected for the same value. */
    private @Nullable String reference(EventType type, Fields fields, Rule rule) {
        try {
            String reference = (String) optional(EventField.REFERENCE, fields, rule);
            if (reference != null && reference.length() > EventRules.MAX_NAME_LENGTH) {
                throw new BadValue("is longer than " + EventRules.MAX_NAME_LENGTH + " characters");
            }
            return reference;
        } catch (BadValue | LegacyText.CodePageMatters e) {
            if (type.isOrder()) {
                throw e;
            }
            return null;
        }
    }

    private @Nullable Object optional(EventField field, Fields fields, Rule rule) {
        Object cell = field.kind() == EventField.Kind.MONEY ? figure(field, fields) : cell(field, fields, rule);
        return cell == null
                ? null
                : switch (field.kind()) {
                    case LABEL -> Cells.text(cell);
                    case ID -> FieldReader.identifier(cell);
                    case TIME -> reader.due(cell);
                    case MONEY -> reader.sums(fields).applyAsLong(cell);
                    case FLAG -> reader.truth(cell);
                };
    }

    private boolean truth(EventField field, Fields fields, Rule rule) {
        Object cell = cell(field, fields, rule);
        return cell != null && reader.truth(cell);
    }

    private EventType type(@Nullable Object cell, long amount) {
        if (cell != null) {
            return reader.type(cell);
        }
        if (recipe.amount().hasDirection()) {
            return amount < 0 ? EventType.WITHDRAWAL : EventType.DEPOSIT;
        }
        boolean isColumn = recipe.rules().isEmpty() && recipe.values().get(EventField.TYPE) instanceof Value.Column;
        throw new BadValue(isColumn ? "is empty" : "is unknown: no rule or code of the mapping fits the row");
    }

    private @Nullable Object cell(EventField field, Fields fields, Rule rule) {
        reading = field;
        Value value = rule.sets().isEmpty() ? null : rule.sets().get(field);
        if (value == null) {
            value = recipe.values().get(field);
        }
        return value == null ? null : value.of(fields);
    }

    private @Nullable Object figure(EventField field, Fields fields) {
        reading = field;
        Value value = recipe.values().get(field);
        return value == null ? null : value.figure(fields);
    }

    private static Object required(@Nullable Object cell) {
        if (cell == null) {
            throw new BadValue("is empty");
        }
        return cell;
    }
}
