package io.runwatch.model.ledger;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongIntHashMap;
import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Traffic;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Deals events out to the shards of a ledger, for as long as those give exactly what the one ledger would. An account
 * stays with its shard, and under {@code unit=customer} with its customer's.
 */
@Internal
public final class ShardRouter {
    /** From this event on, one ledger must have them all. */
    public static final int ONE_LEDGER = -1;

    private static final int UNKNOWN = -1;

    private final int shards;
    private final boolean judgesCustomers;

    /** By the hash of an account's id, or the complement of a customer's. */
    private final LongIntHashMap shardOf = new LongIntHashMap();

    private final Set<String> segments = new HashSet<>(Set.of(Cell.DEFAULT_NAME));
    private final Set<String> groups = new HashSet<>(Set.of(Cell.DEFAULT_NAME));
    private final Set<String> channels = new HashSet<>();
    private long newest;

    public ShardRouter(Settings settings, int shards) {
        this.shards = shards;
        this.judgesCustomers = settings.get(ModelSettings.UNIT) == ModelSettings.Unit.CUSTOMER;
    }

    /** The event's shard, from zero, or {@link #ONE_LEDGER}. */
    public int route(Event event) {
        // What becomes of a late event depends on what the monitor has closed, and shards run ahead of that.
        if (event.time() < newest || mayPassLimits(event)) {
            return ONE_LEDGER;
        }
        newest = event.time();
        return judgesCustomers ? shardOfCustomer(event) : spread(event.account().hashCode());
    }

    private int shardOfCustomer(Event event) {
        String owner = event.owner();
        long account = Hashes.of(event.account());
        long customer = owner == null ? account : ~Hashes.of(owner);
        int accounts = shardOf.getOrDefault(account, UNKNOWN);
        int customers = shardOf.getOrDefault(customer, UNKNOWN);
        if (accounts != UNKNOWN && customers != UNKNOWN) {
            return accounts == customers ? accounts : ONE_LEDGER;
        }
        int shard = accounts != UNKNOWN ? accounts : customers != UNKNOWN ? customers : spread(Long.hashCode(customer));
        shardOf.put(account, shard);
        shardOf.put(customer, shard);
        return shard;
    }

    /** Beyond the limits on names, what counts is which came first. */
    private boolean mayPassLimits(Event event) {
        note(segments, event.segment());
        note(groups, event.group());
        note(channels, event.channel());
        return (long) segments.size() * groups.size() >= Cells.MOST_CELLS
                || segments.size() + channels.size() >= Math.min(Cells.MOST_SEGMENTS, Traffic.MOST_NAMES) / 2;
    }

    private static void note(Set<String> names, @Nullable String name) {
        if (name != null && !names.contains(name)) {
            names.add(name);
        }
    }

    private int spread(int hash) {
        return (BitMixer.mix32(hash) & 0xFFFF) % shards;
    }
}
