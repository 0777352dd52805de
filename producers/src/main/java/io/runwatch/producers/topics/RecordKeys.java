package io.runwatch.producers.topics;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Chooses each event's record key, so that an account stays in one partition. Not thread-safe.
 *
 * <p>Under {@code unit=customer} it follows the ledger's rule: an account stays with the customer of its first event
 * until it is closed. That takes an entry in memory for each account.
 */
@Internal
public final class RecordKeys {
    private final ModelSettings.Unit unit;
    private final Map<String, Owner> owners = new HashMap<>();
    private final Set<String> disputed = new HashSet<>();

    public RecordKeys(ModelSettings.Unit unit) {
        this.unit = unit;
    }

    /** Events must come in the order in which they are sent. */
    public String of(Event event) {
        if (unit == ModelSettings.Unit.ACCOUNT || event.type().isOfTreasury()) {
            return event.account();
        }
        String named = event.owner();
        Owner owner = owners.get(event.account());
        if (owner == null || (owner.isClosed && named != null && !named.equals(owner.key))) {
            owner = new Owner(named == null ? event.account() : named);
            owners.put(event.account(), owner);
        } else if (named != null && !named.equals(owner.key)) {
            disputed.add(event.account());
        }
        owner.isClosed = event.type() == EventType.CLOSE || (owner.isClosed && !event.bringsMoney());
        return owner.key;
    }

    /** How many accounts have named a customer other than the one that they stay with. */
    public int disputed() {
        return disputed.size();
    }

    private static final class Owner {
        final String key;
        boolean isClosed;

        Owner(String key) {
            this.key = key;
        }
    }
}
