package io.runwatch.producers.statements;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.EventType;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SWIFT's MT940, MT942 and MT950, with or without the blocks around the text. */
final class Mt940 implements Item.Parser {
    private static final Pattern TAG = Pattern.compile("(?s)(?:.*\\{4:)?:(\\d\\d[A-Z]?|NS):(.*)");
    private static final Pattern END = Pattern.compile("(?s)-(\\}.*|XXX)?[\\s\\p{Cntrl}]*|\\{[1-5]:.*");
    private static final String AMOUNT = "(\\d{1,20}(?:,\\d{0,20})?)";
    private static final Pattern BALANCE = Pattern.compile("([CD])(\\d{6})([A-Z]{3})" + AMOUNT);
    private static final Pattern TOTAL = Pattern.compile("(\\d{1,9})[A-Z]{3}" + AMOUNT);
    private static final Pattern ENTRY =
            Pattern.compile("(\\d{6})(\\d{4}| {4})?([RE]?)([CD])[A-Z]?" + AMOUNT + "([A-Z].{0,3})(.*)");

    /** In field 86: the payer, as German banks and as Dutch ones write it. */
    private static final Pattern PARTY = Pattern.compile("\\?32([^?]*)(?:\\?33([^?]*))?|/NAME/([^/]*)");

    private static final Pattern BUSINESS_CODE = Pattern.compile("\\d{3}(?=\\?)");
    private static final Pattern PAY = Pattern.compile("PURP\\W{1,2}(CD/)?(" + Codes.PAY_PURPOSES + ")");

    private record Field(long line, String tag, String text) {}

    private final Lines lines;
    private @Nullable Field waiting;
    private Heading heading = new Heading();

    /** What is known of the statement at hand. */
    private static final class Heading {
        final StringBuilder id = new StringBuilder();
        final Totals totals = new Totals();
        long lastLine;
        long sequence;

        @Nullable
        LocalDate created;

        String account = "";
        String currency = "";
        Item.@Nullable Balance opening;
        Item.@Nullable Balance closing;

        @Nullable
        String defect;
    }

    Mt940(Lines lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable Item next() throws IOException {
        for (Field field = peek(); field != null; field = peek()) {
            // Some banks start the next statement or page without repeating its reference.
            boolean startsAnother =
                    field.tag.equals("20") || (heading.closing != null && field.tag.matches("25P?|28C?|60[FM]"));
            if (startsAnother && heading.lastLine > 0) {
                return statement();
            }
            waiting = null;
            heading.lastLine = field.line;
            if (field.tag.equals("61")) {
                Field following = peek();
                boolean explains = following != null && following.tag.equals("86");
                waiting = explains ? null : waiting;
                return entry(
                        field,
                        explains
                                ? requireNonNull(following)
                                        .text
                                        .replace("\n", "")
                                        .strip()
                                : "");
            }
            note(field);
        }
        return heading.lastLine > 0 ? statement() : null;
    }

    private @Nullable Field peek() throws IOException {
        while (waiting == null) {
            String line = lines.take();
            if (line == null) {
                return null;
            }
            Matcher tag = TAG.matcher(line.startsWith("\uFEFF") ? line.substring(1) : line);
            if (tag.matches()) {
                long number = lines.number();
                StringBuilder text = new StringBuilder(tag.group(2));
                while (lines.peek() != null && continues(lines.peek())) {
                    if (text.append('\n').append(lines.take()).length() > Lines.MAX_LENGTH) {
                        throw new Defect(number, "the field is longer than the limit of 16 KiB");
                    }
                }
                waiting = new Field(number, tag.group(1), text.toString());
            }
        }
        return waiting;
    }

    private static boolean continues(@Nullable String line) {
        return line != null
                && !TAG.matcher(line).matches()
                && !END.matcher(line).matches();
    }

    private void note(Field field) {
        String text = firstLine(field);
        switch (field.tag) {
            case "20", "28", "28C", "13", "13D" -> {
                if (field.tag.startsWith("28") && text.matches("\\d{1,9}(/.*)?")) {
                    heading.sequence = Long.parseLong(text.split("/", -1)[0]);
                }
                if (field.tag.startsWith("13") && text.length() >= 6) {
                    heading.created = Dates.of(text.substring(0, 6));
                }
                if (heading.id.length() < Lines.MAX_LENGTH) {
                    heading.id.append(heading.id.isEmpty() ? "" : "/").append(text);
                }
            }
            case "25", "25P" -> heading.account = text;
            case "34F" -> heading.currency = text.substring(0, Math.min(3, text.length()));
            case "60F", "60M" -> heading.opening = balance(field);
            case "62F", "62M" -> heading.closing = balance(field);
            case "90C", "90D" -> {
                Matcher total = TOTAL.matcher(text);
                if (!total.matches()) {
                    throw new Defect(field.line, "field " + field.tag + " is no count, currency and sum");
                }
                heading.defect = heading.defect != null
                        ? heading.defect
                        : heading.totals.differences(
                                field.tag.equals("90C"), number(total.group(1)), number(total.group(2)));
            }
            default -> {}
        }
    }

    private Item.Balance balance(Field field) {
        Matcher balance = BALANCE.matcher(firstLine(field));
        LocalDate date = balance.matches() ? Dates.of(balance.group(2)) : null;
        if (date == null) {
            throw new Defect(field.line, "field " + field.tag + " is no mark, date, currency and balance");
        }
        heading.currency = balance.group(3);
        BigDecimal amount = number(balance.group(4));
        return new Item.Balance(
                date,
                balance.group(1).equals("D") ? amount.negate() : amount,
                balance.group(3),
                field.tag.equals("62F") ? Item.Span.STATEMENT : Item.Span.PAGE,
                heading.sequence);
    }

    private Item statement() {
        Heading ended = heading;
        if (ended.account.isEmpty() || (ended.opening != null && ended.closing == null)) {
            throw new Defect(
                    ended.lastLine, "the statement is cut short: it lacks its account (25) or closing balance (62F)");
        }
        heading = new Heading();
        heading.account = waiting != null && !waiting.tag.equals("20") ? ended.account : "";
        // Many banks give every statement the same reference and number.
        String id = ended.id + (ended.opening == null ? "" : "/" + ended.opening.time() + "/" + ended.opening.amount());
        return new Item.Statement(
                ended.lastLine,
                id,
                ended.account,
                ended.currency,
                ended.opening,
                ended.closing,
                ended.defect,
                ended.created);
    }

    private Item entry(Field field, String details) {
        String raw = ":61:" + field.text + (details.isEmpty() ? "" : "\n:86:" + details);
        Matcher entry = ENTRY.matcher(firstLine(field));
        LocalDate valueDate = entry.matches() ? Dates.of(entry.group(1)) : null;
        boolean isValueDate =
                valueDate == null || entry.group(2) == null || entry.group(2).isBlank();
        LocalDate date =
                isValueDate ? valueDate : Dates.near(requireNonNull(valueDate), Integer.parseInt(entry.group(2)));
        if (date == null) {
            return new Item.Unbooked(field.line, raw, "field 61 is no date, mark, amount and type");
        }
        // RC reverses a credit, and so is a debit.
        boolean isReversal = entry.group(3).equals("R");
        boolean isCredit = entry.group(4).equals("C") != isReversal;
        BigDecimal amount = number(entry.group(5));
        heading.totals.add(isCredit, amount);
        String kind = entry.group(6).substring(1);
        Matcher business = BUSINESS_CODE.matcher(details);
        String code = business.lookingAt() ? business.group() : "";
        int bankPart = entry.group(7).indexOf("//");
        Map<String, String> facts = Map.of(
                "reference",
                bankPart < 0 || StatementRows.isNoReference(entry.group(7).substring(bankPart + 2))
                        ? ""
                        : entry.group(7),
                "code",
                kind + " " + code,
                "party",
                party(details),
                "text",
                details);
        boolean undoes = isReversal || kind.equals("RTI") || Codes.undoes("", code);
        EventType type = purpose(kind, code, details).type(isCredit, undoes);
        // The bank's reference, and then the account owner's.
        List<String> references = bankPart < 0
                ? List.of(entry.group(7))
                : List.of(entry.group(7).substring(bankPart + 2), entry.group(7).substring(0, bankPart));
        String payment = StatementRows.payment(references, valueDate, amount);
        if (entry.group(3).equals("E")) {
            return isCredit || type != EventType.WITHDRAWAL
                    ? new Item.Unbooked(field.line, raw, null)
                    : new Item.Pending(field.line, raw, valueDate, amount.negate(), facts, payment);
        }
        return new Item.Entry(
                field.line, raw, date, isValueDate, isCredit ? amount : amount.negate(), type, facts, payment);
    }

    private static Purpose purpose(String kind, String code, String details) {
        if (PAY.matcher(details).find()) {
            return Purpose.PAY;
        }
        // SWIFT has no type for pay: SAL is a sale.
        return switch (kind) {
            case "INT" -> Purpose.INTEREST;
            case "CHG", "COM" -> Purpose.CHARGE;
            default -> Codes.purpose("", code);
        };
    }

    private static String party(String details) {
        Matcher party = PARTY.matcher(details);
        return party.find()
                ? Stream.of(party.group(1), party.group(2), party.group(3))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining())
                : "";
    }

    private static String firstLine(Field field) {
        return field.text.lines().findFirst().orElse("").replace("-}", "").strip();
    }

    private static BigDecimal number(String text) {
        return new BigDecimal(text.replace(',', '.'));
    }
}
