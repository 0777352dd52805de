package io.runwatch.producers.statements;

import io.runwatch.model.event.EventType;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Currency;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** BAI2, the Cash Management Balance Reporting Specifications, version 2. */
final class Bai2 implements Item.Parser {
    private static final Set<Integer> RETURNS =
            Set.of(123, 168, 252, 254, 255, 257, 258, 266, 395, 423, 468, 552, 554, 555, 557, 558, 566, 694);
    private static final Set<Integer> WITHIN_BANK = Set.of(191, 206, 275, 277, 491, 506, 575, 577);
    private static final Set<Integer> ACH = Set.of(
            142, 143, 145, 164, 165, 166, 168, 169, 257, 258, 445, 447, 451, 452, 455, 462, 464, 466, 468, 469, 557,
            558);
    private static final Set<Integer> WIRES = Set.of(195, 208, 493, 495, 508);

    /** What the trailer of the file, a group or an account is held against. */
    private static final class Control {
        final String name;
        BigDecimal sum = BigDecimal.ZERO;
        long records;
        long members;

        Control(String name) {
            this.name = name;
        }
    }

    private final Lines lines;
    private final Deque<Control> open = new ArrayDeque<>();
    private Deque<String> fields = new ArrayDeque<>();
    private long line;
    private int physicalRecords;
    private String file = "";
    private String status = "";
    private String groupCurrency = "";
    private LocalDate date = LocalDate.EPOCH;
    private String account = "";
    private String currency = "";
    private final Map<Integer, BigDecimal> summary = new HashMap<>();
    private Totals totals = new Totals();

    Bai2(Lines lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable Item next() throws IOException {
        for (String record = record(); record != null; record = record()) {
            fields = new ArrayDeque<>(Arrays.asList(record.split(",", -1)));
            switch (field()) {
                case "01" -> {
                    begin(0, "file");
                    file = String.join("/", field(), field(), field(), field(), field());
                }
                case "02" -> beginGroup();
                case "03" -> beginAccount();
                case "16" -> {
                    count(3);
                    return entry(record);
                }
                case "49" -> {
                    end(3);
                    return statement();
                }
                case "98" -> end(2);
                case "99" -> end(1);
                default -> throw new Defect(line, "the record is of no BAI2 type");
            }
        }
        if (!open.isEmpty()) {
            throw new Defect(line, "the file is cut short: the " + open.element().name + " has no trailer");
        }
        return null;
    }

    /** One record with its continuations. */
    private @Nullable String record() throws IOException {
        String first = lines.take();
        if (first == null) {
            return null;
        }
        line = lines.number();
        physicalRecords = 1;
        StringBuilder record = new StringBuilder(content(first.replace("\uFEFF", "")));
        for (String next = lines.peek(); next != null && next.startsWith("88,"); next = lines.peek()) {
            lines.take();
            physicalRecords++;
            if (record.append(content(next.substring(2))).length() > 4 * Lines.MAX_LENGTH) {
                throw new Defect(line, "the record and its continuations are longer than the limit of 64 KiB");
            }
        }
        return record.toString();
    }

    private static String content(String physical) {
        String text = physical.strip();
        return text.endsWith("/") ? text.substring(0, text.length() - 1) : text;
    }

    private String field() {
        return Objects.toString(fields.poll(), "").strip();
    }

    private @Nullable BigDecimal number() {
        String text = field();
        if (!text.matches("([+-]?\\d{1,30})?")) {
            throw new Defect(line, "an amount or a count is no whole number");
        }
        return text.isEmpty() ? null : new BigDecimal(text);
    }

    /** In units of the currency, whose decimals are implied. It counts toward every open control total. */
    private @Nullable BigDecimal amount() {
        BigDecimal amount = number();
        if (amount == null) {
            return null;
        }
        open.forEach(control -> control.sum = control.sum.add(amount));
        try {
            return amount.movePointLeft(
                    Math.max(0, Currency.getInstance(currency).getDefaultFractionDigits()));
        } catch (IllegalArgumentException e) {
            throw new Defect(line, "the currency is no ISO 4217 code");
        }
    }

    private void count(int depth) {
        if (open.size() != depth) {
            throw new Defect(line, "the record is out of place: a header or a trailer is missing before it");
        }
        open.forEach(control -> control.records += physicalRecords);
    }

    private void begin(int depth, String name) {
        if (!open.isEmpty()) {
            open.element().members++;
        }
        open.push(new Control(name));
        count(depth + 1);
    }

    private void end(int depth) {
        count(depth);
        Control control = open.pop();
        check(control.name + "'s control total", control.sum);
        if (depth < 3) {
            check(
                    control.name + "'s count of " + (depth == 1 ? "groups" : "accounts"),
                    BigDecimal.valueOf(control.members));
        }
        check(control.name + "'s count of records", BigDecimal.valueOf(control.records));
    }

    private void check(String what, BigDecimal found) {
        BigDecimal stated = number();
        if (stated != null && stated.compareTo(found) != 0) {
            throw new Defect(line, "the " + what + " is " + stated + ", but its records give " + found);
        }
    }

    private void beginGroup() {
        begin(1, "group");
        skip(2);
        status = field();
        LocalDate asOf = Dates.of(field());
        if (asOf == null) {
            throw new Defect(line, "the group has no valid as-of date");
        }
        date = asOf;
        skip(1);
        groupCurrency = or(field(), "USD");
    }

    private void beginAccount() {
        begin(2, "account");
        account = field();
        currency = or(field(), groupCurrency);
        summary.clear();
        totals = new Totals();
        while (!fields.isEmpty()) {
            int code = code();
            BigDecimal amount = amount();
            if (amount != null) {
                summary.put(code, amount);
            }
            skip(1);
            skipAvailability();
        }
    }

    private int code() {
        String code = field();
        if (!code.matches("(\\d{3})?")) {
            throw new Defect(line, "a type code is not three digits");
        }
        return code.isEmpty() ? 0 : Integer.parseInt(code);
    }

    private void skipAvailability() {
        switch (field()) {
            case "V" -> skip(2);
            case "S" -> skip(3);
            case "D" ->
                skip(2L * Objects.requireNonNullElse(number(), BigDecimal.ZERO).intValue());
            default -> {}
        }
    }

    private void skip(long count) {
        for (long i = 0; i < count && !fields.isEmpty(); i++) {
            fields.remove();
        }
    }

    private Item entry(String raw) {
        int code = code();
        BigDecimal amount = amount();
        skipAvailability();
        String reference = field();
        skip(1);
        boolean isCredit = (code >= 100 && code < 400) || (code >= 920 && code < 960);
        boolean isDebit = (code >= 400 && code < 700) || code >= 960;
        // Codes 700 to 799 are about loans, and 890 is a message. A group of status 4 is a test.
        if ((code >= 700 && code < 800) || code == 890 || status.equals("4")) {
            return new Item.Unbooked(line, raw, null);
        }
        if (amount == null || amount.signum() < 0 || isCredit == isDebit) {
            return new Item.Unbooked(
                    line, raw, "the detail lacks an amount without sign, or a code of a credit or a debit");
        }
        totals.add(isCredit, amount);
        if (status.matches("[23]")) {
            return new Item.Unbooked(
                    line, raw, "the group corrects or deletes an earlier report, so its details are not booked");
        }
        String text = String.join(",", fields);
        Map<String, String> facts = Map.of(
                "reference",
                reference,
                "code",
                Integer.toString(code),
                "channel",
                ACH.contains(code) ? "ach" : WIRES.contains(code) ? "wire" : "",
                "text",
                text);
        EventType type = purpose(code, text).type(isCredit, RETURNS.contains(code));
        return new Item.Entry(line, raw, date, false, isCredit ? amount : amount.negate(), type, facts);
    }

    private static Purpose purpose(int code, String text) {
        if (ACH.contains(code) && Nacha.PAY.matcher(text).find()) {
            return Purpose.PAY;
        }
        return switch (code) {
            case 346, 354, 654 -> Purpose.INTEREST;
            case 398, 564, 567, 661, 698 -> Purpose.CHARGE;
            default -> WITHIN_BANK.contains(code) ? Purpose.WITHIN_BANK : Purpose.OTHER;
        };
    }

    private Item statement() {
        String id = file + "/" + date;
        if (status.matches("[24]")) {
            return new Item.Statement(line, id, account, currency, null, null, null);
        }
        String credits = totals.differences(true, null, summary.get(100));
        String defect = credits != null ? credits : totals.differences(false, null, summary.get(400));
        // Ledger balances: opening, closing and current.
        Item.Balance closing = balance(summary.containsKey(15) ? 15 : 30);
        return new Item.Statement(line, id, account, currency, balance(10), closing, defect);
    }

    private Item.@Nullable Balance balance(int code) {
        BigDecimal amount = summary.get(code);
        return amount == null
                ? null
                : new Item.Balance(date, amount, currency, code == 15 ? Item.Span.STATEMENT : Item.Span.INTERIM, 0);
    }

    private static String or(String text, String otherwise) {
        return text.isEmpty() ? otherwise : text;
    }
}
