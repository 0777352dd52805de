package io.runwatch.model.alert;

import io.runwatch.model.Internal;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Scope;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The alerts that are firing. One only ever rises in severity until it resolves, so it cannot flap between the two. */
public final class AlertBook {
    private final Consumer<Alert> changes;
    private final Map<Key, Firing> firing = new LinkedHashMap<>();
    private boolean isQuiet;
    private @Nullable List<Runnable> unworded;

    public AlertBook(Consumer<Alert> changes) {
        this.changes = changes;
    }

    /** Fires or escalates. {@code finding} is asked for only if that is a change. */
    public void raise(long time, AlertKind kind, Scope scope, Severity severity, Supplier<Finding> finding) {
        Key key = new Key(kind, scope);
        Firing before = firing.get(key);
        if (!isQuiet && (before == null || severity.compareTo(before.severity) > 0)) {
            Firing state = new Firing(before == null ? time : before.since, severity, time);
            firing.put(key, state);
            publish(time, key, state, true, finding);
        }
    }

    /** Resolves the alert, if it is firing and has not changed since {@code time}, as it may while a day waits for its cutoff. */
    public void resolve(long time, AlertKind kind, Scope scope, Supplier<Finding> finding) {
        Key key = new Key(kind, scope);
        Firing state = firing.get(key);
        if (state != null && state.changedAt <= time && !isQuiet) {
            firing.remove(key);
            publish(time, key, state, false, finding);
        }
    }

    /** Runs {@code work} without letting it change any alert, for ticks whose alerts have been raised already. */
    @Internal
    public void quietly(Runnable work) {
        boolean wasQuiet = isQuiet;
        isQuiet = true;
        work.run();
        isQuiet = wasQuiet;
    }

    /** Whether no alert can change now. */
    @Internal
    public boolean isQuiet() {
        return isQuiet;
    }

    /** Runs {@code work}, and words its changes only afterwards, so that they tell of the figures that it leaves. */
    @Internal
    public void wordingAfter(Runnable work) {
        List<Runnable> changed = new ArrayList<>();
        unworded = changed;
        work.run();
        unworded = null;
        changed.forEach(Runnable::run);
    }

    /** When the alert fired, if it is firing. */
    @Internal
    public OptionalLong since(AlertKind kind, Scope scope) {
        Firing state = firing.get(new Key(kind, scope));
        return state == null ? OptionalLong.empty() : OptionalLong.of(state.since);
    }

    /** Each alert that is firing, as of when it fired. Messages are not kept. */
    @Internal
    public List<Alert> firing() {
        return firing.entrySet().stream()
                .map(entry -> alert(
                        entry.getValue().since,
                        entry.getKey(),
                        entry.getValue(),
                        true,
                        new Finding(Double.NaN, Double.NaN, "")))
                .toList();
    }

    public boolean isFiring(AlertKind kind) {
        return firing.keySet().stream().anyMatch(key -> key.kind == kind);
    }

    public boolean isFiring(AlertKind kind, Scope scope) {
        return firing.containsKey(new Key(kind, scope));
    }

    public boolean isCritical(AlertKind kind, Scope scope) {
        Firing state = firing.get(new Key(kind, scope));
        return state != null && state.severity == Severity.CRITICAL;
    }

    private void publish(long time, Key key, Firing state, boolean isFiring, Supplier<Finding> finding) {
        Runnable telling = () -> changes.accept(alert(time, key, state, isFiring, finding.get()));
        if (unworded == null) {
            telling.run();
        } else {
            unworded.add(telling);
        }
    }

    private static Alert alert(long time, Key key, Firing state, boolean isFiring, Finding finding) {
        String id = key.kind + "/" + key.scope.label() + "/" + Instant.ofEpochMilli(state.since);
        return new Alert(Instant.ofEpochMilli(time), id, key.kind, key.scope, isFiring, state.severity, finding);
    }

    private record Key(AlertKind kind, Scope scope) {}

    private record Firing(long since, Severity severity, long changedAt) {}

    @Internal
    public record State(Map<Key, Firing> firing) {}

    @Internal
    public State state() {
        return new State(firing);
    }

    @Internal
    public void restore(State state) {
        firing.putAll(state.firing);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(state(), out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void read(StateReader in) {
        restore(StateMapper.read(in, State.class));
    }
}
