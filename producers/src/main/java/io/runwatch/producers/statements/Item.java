package io.runwatch.producers.statements;

import io.runwatch.model.event.EventType;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a parser hands over: a statement's entries, and then the statement. */
sealed interface Item {
    /**
     * One movement of money.
     *
     * @param time a {@code LocalDate}, a {@code LocalDateTime} or an {@code Instant}
     * @param isValueDate whether the day of booking is not given
     * @param amount positive for money into the account
     * @param type of the posting, or of the one that it undoes
     * @param facts further columns, among them {@code account} and {@code currency} where they are not the statement's
     * @param payment what the entry was called if it was pending before; empty in a format that has no such entries
     */
    record Entry(
            long line,
            String raw,
            Temporal time,
            boolean isValueDate,
            BigDecimal amount,
            EventType type,
            Map<String, String> facts,
            String payment)
            implements Item {
        public Entry(
                long line,
                String raw,
                Temporal time,
                boolean isValueDate,
                BigDecimal amount,
                EventType type,
                Map<String, String> facts) {
            this(line, raw, time, isValueDate, amount, type, facts, "");
        }
    }

    /**
     * A payment out that is not yet booked. The rest is as in {@link Entry}.
     *
     * @param due its value date
     */
    record Pending(
            long line, String raw, @Nullable Temporal due, BigDecimal amount, Map<String, String> facts, String payment)
            implements Item {}

    /** An entry that books nothing: with a defect, because it cannot be read, and else because it moves no deposit. */
    record Unbooked(long line, String raw, @Nullable String defect) implements Item {}

    /**
     * The end of one account's statement, or of a batch.
     *
     * @param id tells it from other statements, and is the same when it is sent again
     * @param defect where its control totals disagree with its entries
     * @param created when the report was made
     */
    record Statement(
            long line,
            String id,
            String account,
            String currency,
            @Nullable Balance opening,
            @Nullable Balance closing,
            @Nullable String defect,
            @Nullable Temporal created)
            implements Item {
        public Statement(
                long line,
                String id,
                String account,
                String currency,
                @Nullable Balance opening,
                @Nullable Balance closing,
                @Nullable String defect) {
            this(line, id, account, currency, opening, closing, defect, null);
        }
    }

    /**
     * A booked balance.
     *
     * @param currency empty for the statement's
     * @param sequence the statement's number, or 0
     */
    record Balance(Temporal time, BigDecimal amount, String currency, Span span, long sequence) {}

    /** What a closing balance closes. */
    enum Span {
        STATEMENT,
        /** Some hours of a day. */
        INTERIM,
        /** One page, whose entries need not be earlier than the next one's. */
        PAGE
    }

    /** Reads one file. */
    interface Parser {
        /**
         * Null at the end, which comes only after a statement.
         *
         * @throws Defect if the file cannot be read any further
         */
        @Nullable
        Item next() throws IOException;
    }
}
