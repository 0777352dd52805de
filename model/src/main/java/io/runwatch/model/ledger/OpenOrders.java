package io.runwatch.model.ledger;

import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.KnownFlow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A ledger's pending payments and maturities, by the {@link Hashes} of their account and their reference. */
final class OpenOrders {
    private static final String PREFIX = "order/";

    /** Money is in minor units, and {@code time}, that of the event that gave it, in epoch milliseconds. */
    record Order(KnownFlow flow, long amount, long time, boolean scheduled) {
        /** What it takes from the available balance. */
        long ordered() {
            return flow.isMaturity() ? 0 : amount;
        }
    }

    private record Stored(long account, long reference, Order order) {}

    private static final class OfAccount {
        final NavigableMap<Long, Order> byReference = new TreeMap<>();

        /** None expires before this. */
        long firstExpiry = Long.MAX_VALUE;
    }

    private final RecordStore store;

    /** It is not stored, since the monitor works it out by today's calendar. */
    private final ToLongFunction<KnownFlow> expiry;

    private final Map<Long, OfAccount> byAccount = new HashMap<>();

    /** By key; null for one that has ended. */
    private final Map<String, @Nullable Stored> unsaved = new TreeMap<>();

    OpenOrders(RecordStore store, ToLongFunction<KnownFlow> expiry) {
        this.expiry = expiry;
        this.store = store;
        store.forEach(PREFIX, Stored.class, (key, stored) -> keep(stored.account, stored.reference, stored.order));
    }

    long expiryOf(Order order) {
        return expiry.applyAsLong(order.flow);
    }

    /** Null if there is none. */
    @Nullable
    Order find(String account, long reference) {
        OfAccount orders = byAccount.get(Hashes.of(account));
        return orders == null ? null : orders.byReference.get(reference);
    }

    void put(String account, long reference, Order order) {
        keep(Hashes.of(account), reference, order);
        note(Hashes.of(account), reference, order);
    }

    /** Removes the order, if there is one. */
    @Nullable
    Order take(String account, long reference) {
        long hash = Hashes.of(account);
        OfAccount orders = byAccount.get(hash);
        Order order = orders == null ? null : orders.byReference.remove(reference);
        if (orders != null && order != null) {
            note(hash, reference, null);
            if (orders.byReference.isEmpty()) {
                byAccount.remove(hash);
            }
        }
        return order;
    }

    /** Removes the account's orders that have expired at {@code time}. */
    List<Order> takeExpired(String account, long time) {
        OfAccount orders = byAccount.isEmpty() ? null : byAccount.get(Hashes.of(account));
        if (orders == null || orders.firstExpiry > time) {
            return List.of();
        }
        List<Order> expired = new ArrayList<>();
        orders.firstExpiry = Long.MAX_VALUE;
        new TreeMap<>(orders.byReference).forEach((reference, order) -> {
            if (expiryOf(order) <= time) {
                expired.add(order);
                take(account, reference);
            } else {
                orders.firstExpiry = Math.min(orders.firstExpiry, expiryOf(order));
            }
        });
        return expired;
    }

    /** Takes over those of another ledger. Neither may be stored. */
    void adopt(OpenOrders other) {
        byAccount.putAll(other.byAccount);
    }

    void save() {
        unsaved.forEach((key, stored) -> {
            if (stored == null) {
                store.delete(key);
            } else {
                store.put(key, stored);
            }
        });
        unsaved.clear();
    }

    private void keep(long account, long reference, Order order) {
        OfAccount orders = byAccount.computeIfAbsent(account, first -> new OfAccount());
        orders.byReference.put(reference, order);
        orders.firstExpiry = Math.min(orders.firstExpiry, expiryOf(order));
    }

    private void note(long account, long reference, @Nullable Order order) {
        if (store.keepsValues()) {
            unsaved.put(
                    PREFIX
                            + HexFormat.of().toHexDigits(account)
                            + HexFormat.of().toHexDigits(reference),
                    order == null ? null : new Stored(account, reference, order));
        }
    }
}
