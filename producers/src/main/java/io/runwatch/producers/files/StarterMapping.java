package io.runwatch.producers.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.TextNode;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.values.Names;
import io.runwatch.producers.values.TimeParser;
import io.runwatch.producers.values.WrittenNumber;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A first mapping for a file, guessed from its columns' names and values, for a person to check. */
public final class StarterMapping {
    private static final int MAX_CODES = 20;
    private static final int MAX_CODE_LENGTH = 60;
    private static final String NOT_BOOKED =
            "^(pending|pdng|authori[sz]|hold|declined|failed|reverted|rejected|cancel|void|vorgemerkt)";

    /** Each pattern is of whole {@link Names#key}s, in English and a few other languages. */
    private static final Map<String, Pattern> NAMES = Map.ofEntries(
            named("event_id", "(event|trans?|transaction|txn?|entry|posting)?id|idtransakce"),
            named("time", ".*(time|date|datum|dátum|buchungstag|created|posted|booked|fecha|data).*|ts"),
            named(
                    "booking",
                    "(book(ing|g|ed)?|post(ing|ed)?|completed?|settle(d|ment))(date|dt|at|time)|date|buchungstag"),
            named("status", "(is)?pending|(trans(action)?|booking)?(status|state)|sts(cd)?"),
            named("account", "(account|acct?)(id|no|num|number|ref)?|iban.*|auftrag.*konto|rekening(nummer)?"),
            named("customer", "(customer|cust|client|party|owner|member|cif)(id|no|num|number|ref)?|kunden(nr|nummer)"),
            named("scheduled", "(is)?scheduled"),
            named("amount", ".*(amount|betrag|bedrag|částka|montant|importe|importo|összeg).*|amt|value|sum"),
            named("debit", "(debit|debet|withdrawal|paidout|moneyout|soll).{0,7}"),
            named("credit", "(credit|deposit|paidin|moneyin|haben).{0,7}"),
            named("type", ".*(type|kind|indicator|direction|umsatzart)|drcr|crdr|dc|cdtdbtind|code|operation"),
            named("due", "(due|value|maturity)(date|at)?"),
            named("reference", "ref(erence)?"),
            named("segment", "(customer)?segment"),
            named("group", "group|employer|region"),
            named("balance", ".*balance(after|amt|amount)?|(run(ning)?|ledger)?bal|saldo.*|solde|kontostand|egyenleg"),
            named("channel", "channel"),
            named("currency", "(iso)?currency(code)?|ccy|w(ä|ae)hrung|munt|devise"),
            named("reversal", "(is)?reversal"));

    private final FileSample sample;
    private final List<FileSample.Column> unused;
    private final List<String> lines = new ArrayList<>();

    /** The column of amounts, if it has a sign, and the line that names it. */
    private FileSample.@Nullable Column signed;

    private int amountLine;

    private StarterMapping(FileSample sample) {
        this.sample = sample;
        this.unused = new ArrayList<>(sample.columns());
    }

    /** The text of the mapping file. What could not be guessed is left empty, with a comment that starts with FILL IN. */
    public static String of(FileSample sample) {
        return of(sample, ReadOptions.of(ZoneOffset.UTC, Money.of("USD")));
    }

    /** As {@link #of(FileSample)}. What nothing in the file confirms has a comment that starts with CHECK. */
    public static String of(FileSample sample, ReadOptions options) {
        if (sample.content().kind() == Content.Kind.STATEMENTS) {
            return """
                    # Statements need no mapping. One may add labels and rules, such as:
                    segment: {constant: all}
                    # rules:
                    #   - {when: {text: {contains: [payroll, salary]}}, direction: in, type: PAYCHECK, group: {column: party}}
                    """;
        }
        return new StarterMapping(sample).write(options);
    }

    private String write(ReadOptions options) {
        lines.add("# A starter, guessed from the file's names and values. Check every line.");
        String list = WrappedList.in(sample.content());
        if (!list.isEmpty()) {
            lines.add("each: " + quoted(list));
        }
        take(
                        "event_id",
                        column -> Set.copyOf(column.values()).size()
                                == column.values().size())
                .ifPresent(column -> add("event_id", column));
        take("booking", column -> mostly(column, TimeParser::resembles))
                .or(() -> take("time", column -> mostly(column, TimeParser::resembles)))
                .or(() -> take(column -> mostly(column, TimeParser::resembles)))
                .or(() -> take("time", column -> true))
                .ifPresentOrElse(column -> add("time", column), () -> blank("time", "the column of dates"));
        take("account", column -> true)
                .or(() -> take(column ->
                        isNamed("customer", column) && Names.key(column.name()).endsWith("id")))
                .ifPresentOrElse(
                        column -> add("account", column),
                        () -> lines.add("account: {constant: statement}  # FILL IN the column, or the account's id"));
        Optional<FileSample.Column> balance = take("balance", StarterMapping::isMoney);
        boolean hasDirection = writeAmount();
        writeType(hasDirection);
        balance.ifPresent(column -> add("balance", column));
        for (String field : List.of("segment", "group", "channel", "currency", "reversal", "customer")) {
            take(field, column -> true).or(() -> emptySoFar(field)).ifPresent(column -> add(field, column));
        }
        take("scheduled", column -> mostly(column, value -> value.matches("(?i)true|false|yes|no|y|n|0|1")))
                .or(() -> emptySoFar("scheduled"))
                .ifPresent(column -> add("scheduled", column));
        boolean hasRules = writeSkips();
        if (signed != null) {
            BalanceVotes votes = balance.isPresent() ? votes(options) : new BalanceVotes();
            lines.set(
                    amountLine, "amount: {signed: " + quoted(signed.reference()) + SignGuess.of(sample, signed, votes));
        }
        writeHints(hasDirection, hasRules);
        return String.join("\n", lines) + "\n";
    }

    /** Returns whether the amount tells which way the money went. */
    private boolean writeAmount() {
        Optional<FileSample.Column> amount = take(column -> isNamed("amount", column)
                && isMoney(column)
                && !isNamed("debit", column)
                && !isNamed("credit", column));
        Optional<FileSample.Column> debit =
                unused.stream().filter(column -> isNamed("debit", column)).findFirst();
        Optional<FileSample.Column> credit =
                unused.stream().filter(column -> isNamed("credit", column)).findFirst();
        if (amount.isEmpty() && debit.isPresent() && credit.isPresent()) {
            unused.removeAll(List.of(debit.get(), credit.get()));
            String sign = mostly(debit.get(), StarterMapping::isNegative) ? "negative" : "positive";
            lines.add("amount: {debit: %s, credit: %s, debits: %s}"
                    .formatted(
                            quoted(debit.get().reference()), quoted(credit.get().reference()), sign));
            return true;
        }
        amount = amount.or(() -> take("amount", column -> true))
                .or(() ->
                        take(column -> isMoney(column) && mostly(column, value -> value.matches(".*[.,]\\d\\d?\\D*"))));
        if (amount.isPresent() && amount.get().values().stream().anyMatch(StarterMapping::isNegative)) {
            signed = amount.get();
            amountLine = lines.size();
            lines.add("amount: {signed: %s}".formatted(quoted(signed.reference())));
            return true;
        }
        amount.ifPresentOrElse(column -> add("amount", column), () -> blank("amount", "the column of amounts"));
        return false;
    }

    private void writeType(boolean hasDirection) {
        Optional<FileSample.Column> own =
                take("type", column -> mostly(column, value -> ownType(value).isPresent()));
        if (own.isPresent()) {
            add("type", own.get());
            if (own.get().values().stream()
                    .anyMatch(value -> ownType(value).filter(EventType::isOrder).isPresent())) {
                List.of("due", "reference")
                        .forEach(field -> take(field, column -> true).ifPresent(column -> add(field, column)));
            }
        } else if (!hasDirection) {
            take("type", StarterMapping::holdsCodes)
                    .ifPresentOrElse(
                            this::writeCodes, () -> blank("type", "WITHDRAWAL, or write amount: {signed: ...}"));
        }
    }

    private void writeCodes(FileSample.Column column) {
        lines.addAll(List.of("type:", "  from: " + quoted(column.reference()), "  codes:"));
        Set<String> seen = new HashSet<>();
        for (String code : new TreeSet<>(column.values())) {
            if (seen.add(Names.key(code))) {
                String type = switch (Names.key(code)) {
                    case "c", "cr", "crdt", "credit" -> "DEPOSIT";
                    case "dr", "dbit", "debit" -> "WITHDRAWAL";
                    // A bank's own code MATURITY is more likely a payout than the notice of one.
                    default ->
                        ownType(code)
                                .filter(known -> !known.isOrder())
                                .map(EventType::name)
                                .orElse("\"\"  # FILL IN: PAYCHECK, DEPOSIT, WITHDRAWAL, FEE...");
                };
                lines.add("    " + quoted(code) + ": " + type);
            }
        }
    }

    /** Returns whether there is a rule. */
    private boolean writeSkips() {
        Optional<FileSample.Column> status = take("status", StarterMapping::holdsCodes);
        if (status.isEmpty()) {
            return false;
        }
        boolean isFlag = Names.key(status.get().name()).endsWith("pending");
        String test = isFlag ? "[true, yes, y, 1]" : "{matches: '" + NOT_BOOKED + "'}";
        lines.add("rules:");
        lines.add("  - {when: {%s: %s}, skip: true}  # CHECK: rows that are not booked"
                .formatted(quoted(status.get().reference()), test));
        return true;
    }

    /** What the file's balances say of the mapping so far. */
    private BalanceVotes votes(ReadOptions options) {
        try {
            String stated = String.join("\n", lines)
                    .replace(lines.get(amountLine), lines.get(amountLine).replaceFirst("}$", ", debits: negative}"));
            Mapping trial = Mapping.parse(stated, Path.of("starter.yaml"), List.of());
            return EventFile.of(0, sample.content().path(), trial, options)
                    .survey(count -> {})
                    .votes();
        } catch (BadInput e) {
            return new BalanceVotes();
        }
    }

    private void writeHints(boolean hasDirection, boolean hasRules) {
        if (sample.layout() == null) {
            lines.add("# format: {minor_units: true}  # if 1234 means 12.34");
        }
        String text = unused.stream()
                .filter(column -> mostly(column, value -> value.matches(".*\\p{L}{3}.*")))
                .max(Comparator.comparingInt(
                        column -> Set.copyOf(column.values()).size()))
                .map(FileSample.Column::reference)
                .orElse("Description");
        lines.add("# Pay is told from other money by rules, such as:");
        if (!hasRules) {
            lines.add("# rules:");
        }
        lines.add((hasRules ? "  # " : "#   ")
                + "- {when: {%s: {contains: [payroll, salary]}}, %stype: PAYCHECK}"
                        .formatted(quoted(text), hasDirection ? "direction: in, " : ""));
    }

    private void add(String field, FileSample.Column column) {
        String note = column.reference().equals(column.name()) ? "" : "  # " + quoted(Names.shown(column.name(), 60));
        lines.add(field + ": " + quoted(column.reference()) + note);
    }

    private void blank(String field, String what) {
        lines.add(field + ": {constant: \"\"}  # FILL IN: " + what);
    }

    private Optional<FileSample.Column> take(String field, Predicate<FileSample.Column> fits) {
        return take(column -> isNamed(field, column) && fits.test(column));
    }

    private Optional<FileSample.Column> take(Predicate<FileSample.Column> fits) {
        Optional<FileSample.Column> found = unused.stream()
                .filter(column -> !column.values().isEmpty() && fits.test(column))
                .findFirst();
        found.ifPresent(unused::remove);
        return found;
    }

    /** What is rare, such as a reversal, may first come after the sample. */
    private Optional<FileSample.Column> emptySoFar(String field) {
        return unused.stream()
                .filter(column -> column.values().isEmpty() && isNamed(field, column))
                .findFirst();
    }

    private static boolean isNamed(String field, FileSample.Column column) {
        Pattern names = requireNonNull(NAMES.get(field));
        String name = Names.shown(column.name(), 200);
        String leaf = name.substring(name.lastIndexOf('.') + 1);
        // The leaf of account.id must not pass for the event's id.
        return names.matcher(Names.key(name)).matches()
                || (!(field.equals("event_id") && leaf.equalsIgnoreCase("id"))
                        && names.matcher(Names.key(leaf)).matches());
    }

    private static boolean mostly(FileSample.Column column, Predicate<String> test) {
        long passed = column.values().stream()
                .filter(value -> value.length() <= 200 && test.test(value))
                .count();
        return 2 * passed > column.values().size();
    }

    private static boolean holdsCodes(FileSample.Column column) {
        return Set.copyOf(column.values()).size() <= MAX_CODES
                && column.values().stream().allMatch(code -> code.length() <= MAX_CODE_LENGTH);
    }

    private static boolean isMoney(FileSample.Column column) {
        return mostly(column, value -> WrittenNumber.resembles(value.replaceAll("^\\p{L}{1,3} | \\p{L}{1,3}$", "")));
    }

    static boolean isNegative(String value) {
        return value.length() <= 200 && value.matches("\\D*[-−(].*|.*\\d\\D*(-|DR)");
    }

    private static Optional<EventType> ownType(String code) {
        return Arrays.stream(EventType.values())
                .filter(type -> Names.key(type.name()).equals(Names.key(code)))
                .findFirst();
    }

    /** YAML reads a JSON string, provided that the characters that it forbids or takes for line ends are escaped. */
    private static String quoted(String text) {
        if (text.matches("[\\p{L}\\d_]([\\p{L}\\d_. ]*[\\p{L}\\d_])?")) {
            return text;
        }
        return Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]")
                .matcher(new TextNode(text).toString())
                .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }

    private static Map.Entry<String, Pattern> named(String field, String pattern) {
        return Map.entry(field, Pattern.compile(pattern));
    }
}
