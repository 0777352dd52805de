package io.runwatch.producers.statements;

import io.runwatch.model.event.EventType;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import org.jspecify.annotations.Nullable;

/** ISO 20022 camt.052, camt.053 and camt.054, of any version. */
final class Camt implements Item.Parser {
    private static final Set<String> STATEMENTS = Set.of("Stmt", "Rpt", "Ntfctn");
    private static final Pattern NUMBER = Pattern.compile("\\+?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})");
    private static final String DETAILS = "NtryDtls.TxDtls";
    private static final Pattern PAY = Pattern.compile(Codes.PAY_PURPOSES);

    /** A German bank's own code: SWIFT's type, the business code, and more. */
    private static final Pattern GERMAN_CODE = Pattern.compile("[A-Z]\\w{3}\\+(\\d{3})(\\+.*)?");

    private final XmlElements xml;
    private String message = "";
    private @Nullable Temporal messageCreated;
    private boolean isPaged;
    private boolean hasStatement;
    private Heading heading = new Heading();

    /** What is known of the statement at hand. */
    private static final class Heading {
        String id = "";
        long sequence;

        @Nullable
        Temporal created;

        String account = "";
        String currency = "";
        Item.@Nullable Balance opening;
        Item.@Nullable Balance closing;
        Item.@Nullable Balance firstInterim;
        Item.@Nullable Balance lastInterim;
        XmlElements.@Nullable Flat summary;
        final Totals booked = new Totals();
        final Totals listed = new Totals();
    }

    Camt(XmlElements xml) {
        this.xml = xml;
    }

    @Override
    public @Nullable Item next() throws IOException {
        for (int tag = xml.toTag(); tag != XMLStreamConstants.END_DOCUMENT; tag = xml.toTag()) {
            boolean isInMessage = xml.parent().startsWith("BkToCstmr");
            if (tag == XMLStreamConstants.END_ELEMENT) {
                if (isInMessage && STATEMENTS.contains(xml.name())) {
                    return statement();
                }
            } else if (isInMessage && xml.name().equals("GrpHdr")) {
                XmlElements.Flat header = xml.flatten();
                message = header.get("MsgId") + "/" + header.get("MsgPgntn.PgNb");
                messageCreated = time(header.get("CreDtTm"));
                isPaged = isOneOfSeveral(header.get("MsgPgntn.PgNb"), header.get("MsgPgntn.LastPgInd"));
            } else if (STATEMENTS.contains(xml.parent())) {
                String name = xml.name();
                long line = xml.line();
                if (name.equals("Ntry")) {
                    return entry(line, xml.flatten());
                }
                note(name, line, xml.flatten());
            }
        }
        if (!hasStatement) {
            throw new Defect(xml.line(), "the XML holds no camt.052, camt.053 or camt.054 statement");
        }
        return null;
    }

    private static boolean isOneOfSeveral(String page, String isLast) {
        return !page.isEmpty() && !(page.matches("0*1") && isTrue(isLast));
    }

    private static boolean isTrue(String text) {
        return text.equalsIgnoreCase("true") || text.equals("1");
    }

    private void note(String name, long line, XmlElements.Flat part) {
        switch (name) {
            case "Id" -> heading.id = part.get("");
            case "CreDtTm" -> heading.created = time(part.get(""));
            case "ElctrncSeqNb" ->
                heading.sequence = part.get("").matches("\\d{1,18}") ? Long.parseLong(part.get("")) : 0;
            case "Acct" -> {
                heading.account = part.get("Id.IBAN", "Id.Othr.Id", "Id.BBAN", "Id.PrtryAcct.Id");
                heading.currency = part.get("Ccy");
            }
            case "StmtPgntn", "RptPgntn", "NtfctnPgntn" ->
                isPaged |= isOneOfSeveral(part.get("PgNb"), part.get("LastPgInd"));
            case "TxsSummry" -> heading.summary = part;
            case "Bal" -> noteBalance(line, part);
            default -> {}
        }
    }

    /** Available and forward balances count pending money, so only booked ones are used. */
    private void noteBalance(long line, XmlElements.Flat part) {
        String code = part.get("Tp.CdOrPrtry.Cd", "Tp.Cd", "Tp.CdOrPrtry.Prtry");
        if (!code.matches("OPBD|PRCD|CLBD|ITBD")) {
            return;
        }
        BigDecimal amount = number(part.get("Amt"));
        Temporal time = time(part, "Dt");
        String side = part.get("CdtDbtInd");
        if (amount == null || time == null || !side.matches("CRDT|DBIT")) {
            throw new Defect(line, "the balance " + code + " lacks a valid Amt, CdtDbtInd or Dt");
        }
        Item.Balance balance = new Item.Balance(
                time,
                side.equals("DBIT") ? amount.negate() : amount,
                part.get("Amt@Ccy"),
                code.equals("CLBD") && !part.get("Tp.SubTp.Cd").equals("INTM")
                        ? Item.Span.STATEMENT
                        : isPaged ? Item.Span.PAGE : Item.Span.INTERIM,
                heading.sequence);
        if (code.equals("CLBD")) {
            heading.closing = balance;
        } else if (code.equals("ITBD")) {
            heading.firstInterim = heading.firstInterim == null ? heading.lastInterim : heading.firstInterim;
            heading.lastInterim = balance;
        } else if (code.equals("OPBD") || heading.opening == null) {
            heading.opening = balance;
        }
    }

    private Item statement() {
        Heading ended = heading;
        heading = new Heading();
        hasStatement = true;
        Item.Balance opening = ended.opening;
        if (opening == null) {
            // The pages of one statement meet in interim balances.
            opening = ended.closing != null && isPaged ? ended.lastInterim : ended.firstInterim;
        }
        // Banks differ on whether the summary counts pending entries. That of a page may cover all pages.
        String defect = isPaged || differences(ended.summary, ended.listed) == null
                ? null
                : differences(ended.summary, ended.booked);
        return new Item.Statement(
                xml.line(),
                message + "/" + ended.id,
                ended.account,
                ended.currency,
                opening,
                ended.closing != null ? ended.closing : ended.lastInterim,
                defect,
                ended.created != null ? ended.created : messageCreated);
    }

    private static @Nullable String differences(XmlElements.@Nullable Flat summary, Totals totals) {
        if (summary == null) {
            return null;
        }
        Function<String, @Nullable BigDecimal> stated = path -> number(summary.get(path));
        String all = totals.differencesInAll(stated.apply("TtlNtries.NbOfNtries"), stated.apply("TtlNtries.Sum"));
        String credits =
                totals.differences(true, stated.apply("TtlCdtNtries.NbOfNtries"), stated.apply("TtlCdtNtries.Sum"));
        String debits =
                totals.differences(false, stated.apply("TtlDbtNtries.NbOfNtries"), stated.apply("TtlDbtNtries.Sum"));
        return credits != null ? credits : debits != null ? debits : all;
    }

    private Item entry(long line, XmlElements.Flat entry) {
        String raw = entry.values().entrySet().stream()
                .filter(value -> !value.getValue().isEmpty())
                .map(value -> value.getKey() + "=" + value.getValue())
                .collect(Collectors.joining(" "));
        BigDecimal amount = number(entry.get("Amt"));
        String side = entry.get("CdtDbtInd");
        if (amount == null || !side.matches("CRDT|DBIT")) {
            return new Item.Unbooked(line, raw, "the entry lacks a valid Amt or CdtDbtInd");
        }
        boolean isCredit = side.equals("CRDT");
        heading.listed.add(isCredit, amount);
        String status = entry.get("Sts.Cd", "Sts", "Sts.Prtry");
        if (!status.matches("BOOK|PDNG|FUTR")) {
            return new Item.Unbooked(
                    line, raw, status.equals("INFO") ? null : "the entry's Sts is not BOOK, PDNG, INFO or FUTR");
        }
        String family = shared(entry, "BkTxCd.Domn.Fmly.SubFmlyCd");
        String ownCode = shared(entry, "BkTxCd.Prtry.Cd");
        Matcher parts = GERMAN_CODE.matcher(ownCode);
        String german = parts.matches() ? parts.group(1) : "";
        boolean undoes =
                isTrue(entry.get("RvslInd")) || Codes.undoes(family, german) || allDetailsHave(entry, "RtrInf");
        String party = DETAILS + ".RltdPties." + (isCredit != undoes ? "Dbtr" : "Cdtr");
        String purpose = shared(entry, "Purp.Cd");
        Map<String, String> facts = Map.of(
                "currency", entry.get("Amt@Ccy"),
                "reference", entry.get("AcctSvcrRef", DETAILS + ".Refs.AcctSvcrRef"),
                "code", String.join(" ", family, purpose, ownCode),
                "party", entry.get(party + ".Nm", party + ".Pty.Nm"),
                "text",
                        entry.get(DETAILS + ".RmtInf.Ustrd") + " "
                                + entry.get("AddtlNtryInf", DETAILS + ".AddtlTxInf"));
        boolean isPay = PAY.matcher(purpose).matches()
                || PAY.matcher(shared(entry, "PmtTpInf.CtgyPurp.Cd")).matches();
        EventType type = (isPay ? Purpose.PAY : Codes.purpose(family, german)).type(isCredit, undoes);
        Temporal valueDate = time(entry, entry.count("ValDt") == 0 ? "BookgDt" : "ValDt");
        String payment = StatementRows.payment(references(entry), valueDate, amount);
        if (!status.equals("BOOK")) {
            return isCredit || type != EventType.WITHDRAWAL
                    ? new Item.Unbooked(line, raw, null)
                    : new Item.Pending(line, raw, valueDate, amount.negate(), facts, payment);
        }
        heading.booked.add(isCredit, amount);
        boolean isValueDate = entry.count("BookgDt") == 0;
        Temporal time = time(entry, isValueDate ? "ValDt" : "BookgDt");
        if (time == null && isValueDate && heading.closing != null) {
            time = heading.closing.time();
        }
        if (time == null) {
            return new Item.Unbooked(line, raw, "the entry has no valid BookgDt or ValDt");
        }
        return new Item.Entry(line, raw, time, isValueDate, isCredit ? amount : amount.negate(), type, facts, payment);
    }

    /** The bank's own, and then those that travel with the payment. */
    private static List<String> references(XmlElements.Flat entry) {
        return Stream.concat(
                        Stream.of("AcctSvcrRef"),
                        Stream.of("AcctSvcrRef", "UETR", "TxId", "EndToEndId").map(name -> DETAILS + ".Refs." + name))
                .map(entry::get)
                .toList();
    }

    /** The entry's own value, or the one that all of its transactions have. */
    private static String shared(XmlElements.Flat entry, String path) {
        return allDetailsHave(entry, path) ? entry.get(path, DETAILS + "." + path) : entry.get(path);
    }

    private static boolean allDetailsHave(XmlElements.Flat entry, String path) {
        return entry.count(DETAILS + "." + path) >= Math.max(1, entry.count(DETAILS));
    }

    private static @Nullable BigDecimal number(String text) {
        return NUMBER.matcher(text).matches() ? new BigDecimal(text) : null;
    }

    private static @Nullable Temporal time(XmlElements.Flat part, String path) {
        return time(part.get(path + ".DtTm", path + ".Dt"));
    }

    private static @Nullable Temporal time(String text) {
        try {
            if (!text.matches("\\d{4}-.*")) {
                return null;
            }
            if (!text.contains("T")) {
                return LocalDate.parse(text, DateTimeFormatter.ISO_DATE);
            }
            return (Temporal)
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
