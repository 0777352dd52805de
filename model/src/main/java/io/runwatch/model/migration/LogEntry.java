package io.runwatch.model.migration;

import static io.runwatch.model.state.Shape.BYTES;
import static io.runwatch.model.state.Shape.FLAG;
import static io.runwatch.model.state.Shape.NUMBER;
import static io.runwatch.model.state.Shape.TEXT;
import static io.runwatch.model.state.Shape.list;
import static io.runwatch.model.state.Shape.map;
import static io.runwatch.model.state.Shape.optional;
import static io.runwatch.model.state.Shape.struct;
import static java.util.Objects.requireNonNull;

import io.runwatch.model.state.Shape;
import io.runwatch.model.state.SparseRow;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An account or a customer as far as the log has been read. A ledger has many, so each part is kept as a few bytes. */
final class LogEntry {
    // The low bits of the number that starts a copy or a change. Above them is how many event ids were added, plus one;
    // zero if all follow.
    private static final int HAS_PAY = 1;
    private static final int HAS_OVERLAP = 2;
    private static final int IDS_SHIFT = 2;

    private static final int PAGE_SIZE = 64;
    private static final int DAYS_OF_IDS = 4;
    private static final long UTC_DAY = 86_400_000;

    private static final Shape EVENT = struct().then(NUMBER, "time")
            .then(TEXT, "account", "type")
            .then(NUMBER, "amount")
            .then(TEXT, "segment", "group")
            .then(optional(NUMBER), "balance")
            .then(TEXT, "channel")
            .then(FLAG, "reversal", "scheduled");

    private static final Shape OVERLAP = struct().then(NUMBER, "day")
            .then(BYTES, "customer")
            .then(map(TEXT, BYTES), "accounts")
            .then(list(EVENT), "events");

    final String id;
    final boolean isCustomer;

    @Nullable
    LogEntry customer;

    /** Its row in format 3; negative while it has none. */
    int row = -1;

    /** The numbers of format 2 as a {@link SparseRow}, or else the row of format 3 that has been made from format 1. */
    private byte[] values = {};

    private boolean isOfFormat1;
    private @Nullable Paydays paydays;
    private @Nullable Map<?, ?> overlap;

    /** The event ids as they last stood in the log whole, laid out as in format 3. */
    private char[] ids = new char[6];

    /** The UTC day and the hash of each that has been added since. */
    private long[] addedIds = {};

    LogEntry(String id, boolean isCustomer) {
        this.id = id;
        this.isCustomer = isCustomer;
    }

    boolean hasState() {
        return values.length > 0;
    }

    void readFormat1(StateReader in, NamedRow named) {
        long newest = in.number();
        int day = (int) (newest / UTC_DAY);
        int counts = in.number(0, Integer.MAX_VALUE);
        setIds(day, counts, readHashes(counts, in), new OlderIds(-1, Math.max(-1, day - DAYS_OF_IDS), 0, ""));
        Format1Account.read(newest, in, named);
        values = bytesOf(named::write);
        isOfFormat1 = true;
    }

    /** Reads a whole copy of format 2, or changes to the last. */
    void read(boolean isWhole, StateReader in) {
        int parts = in.number(0, (PAGE_SIZE + 1) << IDS_SHIFT);
        long[] numbers = Format2Numbers.add(in, isWhole || !hasState() ? new long[Long.SIZE] : numbers());
        values = bytesOf(out -> SparseRow.write(numbers, out));
        isOfFormat1 = false;
        if (!isCustomer) {
            readIds((parts >> IDS_SHIFT) - 1, in);
            paydays = (parts & HAS_PAY) != 0 ? Paydays.read(in) : paydays;
        }
        overlap = (parts & HAS_OVERLAP) != 0 ? (Map<?, ?>) OVERLAP.read(in) : null;
    }

    /** Writes all of a copy of format 3 but the row's number. */
    void writeCopy(NamedRow named, StateWriter out) {
        out.text(id);
        out.chars(ids, ids.length);
        if (isOfFormat1) {
            for (byte octet : values) {
                out.octet(octet);
            }
        } else {
            name(numbers(), isCustomer, customer != null, paydays, named);
            named.set("customer", customer == null ? 0 : customer.row + 1);
            named.write(out);
        }
    }

    long[] addedIds() {
        return addedIds;
    }

    /** With its snapshots as rows of format 3. */
    @Nullable
    Object overlap(NamedRow named) {
        if (overlap == null) {
            return null;
        }
        Map<Object, @Nullable Object> converted = new HashMap<>(overlap);
        converted.put("customer", isCustomer ? snapshot(overlap.get("customer"), true, named) : null);
        Map<Object, Object> accounts = new LinkedHashMap<>();
        ((Map<?, ?>) requireNonNull(overlap.get("accounts")))
                .forEach((account, stored) -> accounts.put(account, snapshot(stored, false, named)));
        converted.put("accounts", accounts);
        return converted;
    }

    private Object snapshot(@Nullable Object stored, boolean isOfCustomer, NamedRow named) {
        StateReader in = new StateReader((byte[]) requireNonNull(stored));
        name(
                Format2Numbers.add(in, new long[Long.SIZE]),
                isOfCustomer,
                isCustomer,
                isOfCustomer ? null : Paydays.read(in),
                named);
        return Map.of("values", bytesOf(named::write));
    }

    private static void name(
            long[] numbers, boolean isCustomer, boolean hasCustomer, @Nullable Paydays paydays, NamedRow named) {
        if (isCustomer) {
            new Format2Numbers(numbers, named).nameAsCustomer();
        } else {
            new Format2Numbers(numbers, named).nameAsAccount(hasCustomer);
        }
        if (paydays != null) {
            paydays.addTo(named);
        }
    }

    private long[] numbers() {
        long[] numbers = new long[Long.SIZE];
        SparseRow.read(new StateReader(values), numbers);
        return numbers;
    }

    /** The fingerprints of ids whose hashes have expired, of which the first {@code older} are the older generation. */
    private record OlderIds(int olderUntil, int forgottenUntil, int older, String fingerprints) {
        static OlderIds read(StateReader in) {
            int olderUntil = in.day();
            int forgottenUntil = olderUntil - in.number(-48_000, 48_000);
            int older = in.number(0, 2 * PAGE_SIZE);
            return new OlderIds(olderUntil, forgottenUntil, older, new String(in.chars()));
        }
    }

    private void readIds(int added, StateReader in) {
        if (added < 0) {
            int day = in.day();
            int counts = in.number(0, Integer.MAX_VALUE);
            setIds(day, counts, readHashes(counts, in), OlderIds.read(in));
            return;
        }
        int at = addedIds.length;
        addedIds = Arrays.copyOf(addedIds, at + 2 * added);
        for (; at < addedIds.length; at += 2) {
            addedIds[at] = (at == 0 ? ids[0] : addedIds[at - 2]) + in.number(0, 48_000);
            addedIds[at + 1] = in.bits();
        }
    }

    /** Each byte of {@code counts} says how many are of one day. */
    private static long[] readHashes(int counts, StateReader in) {
        int size = (counts & 0xFF) + ((counts >>> 8) & 0xFF) + ((counts >>> 16) & 0xFF) + (counts >>> 24);
        if (size >= PAGE_SIZE) {
            throw new UnreadableState("an account holds more event ids than a page");
        }
        return LongStream.generate(in::bits).limit(size).toArray();
    }

    private void setIds(int day, int counts, long[] hashes, OlderIds older) {
        StringBuilder chars = new StringBuilder();
        IntStream.of(
                        day,
                        counts,
                        counts >>> Character.SIZE,
                        older.fingerprints.length() | (older.older << Byte.SIZE),
                        older.olderUntil + 1,
                        older.forgottenUntil + 1)
                .forEach(number -> chars.append((char) number));
        chars.append(older.fingerprints);
        for (long hash : hashes) {
            for (int shift = 0; shift < Long.SIZE; shift += Character.SIZE) {
                chars.append((char) (hash >>> shift));
            }
        }
        ids = chars.toString().toCharArray();
        addedIds = new long[0];
    }

    private static byte[] bytesOf(Consumer<StateWriter> writing) {
        StateWriter out = new StateWriter();
        writing.accept(out);
        return out.toBytes();
    }
}
