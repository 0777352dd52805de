package io.runwatch.model.migration;

import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a ledger's log of accounts, and gives what it leads to as blocks of format 3. The ledger deletes the old blocks all in one commit,
 * once it has written every row again. Until then each start reads the same blocks, and so numbers the rows alike.
 */
final class AccountBlocks {
    static final String PREFIX = "block/";

    // What an entry of a block starts with. In format 1 it was the length of an account's id, which is positive.
    private static final int ACCOUNT = -1;
    private static final int CUSTOMER = -2;
    private static final int FORGOTTEN = -3;
    private static final int PURGE = -4;

    /** Less the number of copies that have followed the one that changes. */
    private static final int CHANGES = -5;

    private static final int ROWS_IN_BLOCK = 2048;

    /** One lap of the sweep of format 3. */
    private static final long LAP = 1L << Integer.SIZE;

    private final Map<String, LogEntry> accounts = new LinkedHashMap<>();
    private final Map<String, LogEntry> customers = new HashMap<>();
    private final List<LogEntry> copies = new ArrayList<>();
    private final NamedRow named = new NamedRow();

    private int count;
    private long next;

    /** Whether a block still holds what has been erased. */
    private boolean owesPurge;

    void read(long number, StateReader in) {
        if (count > 0 && number != next) {
            throw new UnreadableState("block " + next + " of the accounts is missing");
        }
        while (in.hasMore()) {
            readEntry(in);
        }
        count++;
        next = number + 1;
    }

    /** The new blocks end at the same key as the old, and are at least as many, so that deleting them leaves none of the old. */
    void convert(BiConsumer<String, @Nullable Object> results) {
        Deque<LogEntry> entries = numberRows();
        int pairs = (entries.size() + ROWS_IN_BLOCK - 1) / ROWS_IN_BLOCK;
        long number = next - 2L * Math.max(pairs, (count + 1) / 2);
        // A block must name some column, or those stored beside the log would be looked for.
        named.set("customer", 0);
        while (number < next) {
            List<LogEntry> some = Stream.generate(entries::remove)
                    .limit(Math.min(entries.size(), ROWS_IN_BLOCK))
                    .toList();
            results.accept(Shelf.key(PREFIX, number++), copiesOf(some));
            results.accept(Shelf.key(PREFIX, number++), additionsTo(some));
        }
    }

    private void readEntry(StateReader in) {
        if (in.peek() > 0) {
            copy(in.text(), false).readFormat1(in, named);
            return;
        }
        int kind = in.number(Integer.MIN_VALUE, ACCOUNT);
        switch (kind) {
            case ACCOUNT, CUSTOMER -> {
                LogEntry entry = copy(in.text(), kind == CUSTOMER);
                String owner = in.text();
                entry.customer = owner.isEmpty() ? null : find(owner, true);
                entry.read(true, in);
            }
            case FORGOTTEN -> accounts.remove(in.text());
            case PURGE -> owesPurge |= count > 0;
            default -> {
                int copy = copies.size() - 1 - (CHANGES - kind);
                // Changes to a copy that has been cleaned away are in a later copy.
                (copy < 0 ? new LogEntry("", false) : copies.get(copy)).read(false, in);
            }
        }
    }

    private LogEntry copy(String id, boolean isCustomer) {
        LogEntry entry = find(id, isCustomer);
        copies.add(entry);
        return entry;
    }

    private LogEntry find(String id, boolean isCustomer) {
        return (isCustomer ? customers : accounts).computeIfAbsent(id, first -> new LogEntry(id, isCustomer));
    }

    /** A customer lasts as long as an account names it. Only the result holds the entries now, so they can go as they are converted. */
    private Deque<LogEntry> numberRows() {
        Deque<LogEntry> entries = new ArrayDeque<>();
        accounts.values().stream()
                .flatMap(account -> Stream.concat(Stream.ofNullable(account.customer), Stream.of(account)))
                .forEach(entry -> {
                    if (!entry.hasState()) {
                        throw new UnreadableState("an account's customer is missing");
                    }
                    if (entry.row < 0) {
                        entry.row = entries.size();
                        entries.add(entry);
                    }
                });
        accounts.clear();
        customers.clear();
        copies.clear();
        return entries;
    }

    private Object copiesOf(List<LogEntry> entries) {
        StateWriter out = new StateWriter();
        long row = 0;
        for (LogEntry entry : entries) {
            out.number(entry.row - row);
            row = entry.row;
            entry.writeCopy(named, out);
        }
        return block(Map.of("copies", out.toBytes()));
    }

    /** The ledger adds the event ids itself, and lets those expire that should. */
    private Object additionsTo(List<LogEntry> entries) {
        StateWriter changes = new StateWriter();
        StateWriter ids = new StateWriter();
        Map<Integer, @Nullable Object> overlaps = new HashMap<>();
        long row = 0;
        long day = 0;
        for (LogEntry entry : entries) {
            long[] added = entry.addedIds();
            changes.number(entry.row - row);
            row = entry.row;
            changes.number(added.length / 2);
            named.write(changes);
            for (int at = 0; at < added.length; at += 2) {
                ids.number(added[at] - day);
                day = added[at];
                ids.bits(added[at + 1]);
            }
            overlaps.compute(entry.row, (key, none) -> entry.overlap(named));
        }
        return block(Map.of("changes", changes.toBytes(), "addedIds", ids.toBytes(), "overlaps", overlaps));
    }

    private Object block(Map<String, Object> parts) {
        Map<String, Object> block = new HashMap<>(parts);
        block.put("columns", named.columns());
        block.put("purgeUntil", owesPurge ? LAP : 0);
        return block;
    }
}
