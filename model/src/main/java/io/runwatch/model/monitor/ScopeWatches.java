package io.runwatch.model.monitor;

import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.TickTally;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The watch of each scope, in the order of the scopes, which starts with the bank. */
final class ScopeWatches {
    private final Function<Scope, ScopeWatch> opener;
    private final int maxSegments;
    private final SortedMap<Scope, ScopeWatch> watches = new TreeMap<>();
    private final Map<String, ScopeWatch> bySegment = new HashMap<>();

    /** {@code opener} makes a watch that starts today. */
    ScopeWatches(Settings settings, Function<Scope, ScopeWatch> opener) {
        this.opener = opener;
        this.maxSegments = settings.get(ModelSettings.MAX_SEGMENTS);
    }

    Collection<ScopeWatch> all() {
        return watches.values();
    }

    Optional<ScopeWatch> find(Scope scope) {
        return Optional.ofNullable(watches.get(scope));
    }

    /** Starts it if it is new. */
    ScopeWatch of(Scope scope) {
        ScopeWatch watch = watches.get(scope);
        return watch == null ? restart(scope) : watch;
    }

    /** Gives the scope a watch that knows nothing of its past. */
    ScopeWatch restart(Scope scope) {
        ScopeWatch watch = opener.apply(scope);
        watches.put(scope, watch);
        if (scope.kind() == Scope.Kind.SEGMENT) {
            bySegment.put(scope.name(), watch);
        }
        return watch;
    }

    /** Gives the tick's new segments a watch while there is room, in the order of their names. */
    void admit(TickTally tick) {
        if (!tick.segments().stream().allMatch(activity -> bySegment.containsKey(activity.segment()))) {
            tick.segments().stream().map(Activity::segment).sorted().forEach(this::segment);
        }
    }

    /** The watch that counts that segment: its own or, without room for one, that of the others. */
    ScopeWatch segment(String name) {
        ScopeWatch watch = bySegment.get(name);
        if (watch != null) {
            return watch;
        }
        boolean hasRoom = bySegment.size() - (bySegment.containsKey(Cell.OTHER_NAME) ? 1 : 0) < maxSegments;
        return of(Scope.segment(hasRoom ? name : Cell.OTHER_NAME));
    }

    /** Leaves a watch for each of these segments, and for no other. */
    void follow(Set<String> segments) {
        bySegment.keySet().retainAll(segments);
        watches.keySet().removeIf(scope -> scope.kind() == Scope.Kind.SEGMENT && !segments.contains(scope.name()));
        segments.forEach(name -> of(Scope.segment(name)));
    }

    Map<String, Long> outflowBySegment() {
        return bySegment.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().outflowToJudge()));
    }

    <T> Map<Scope, T> map(Function<ScopeWatch, T> value) {
        Map<Scope, T> values = new LinkedHashMap<>();
        watches.forEach((scope, watch) -> values.put(scope, value.apply(watch)));
        return values;
    }
}
