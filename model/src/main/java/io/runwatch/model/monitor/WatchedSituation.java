package io.runwatch.model.monitor;

import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.incident.Situation;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import java.util.Collection;
import java.util.List;

/** The watches at {@code now}, which is on {@code today}, as incidents ask of them. */
record WatchedSituation(long now, int today, ScopeWatches scopes, MonitorParts parts, Treasury treasury)
        implements Situation {
    @Override
    public Loss loss(Scope scope, int first, boolean isCore) {
        int since = Math.max(first, today - FlowLog.DAYS);
        return new Loss(
                since,
                scopes.find(scope)
                        .map(watch -> watch.lostSince(since, isCore, hasGapToday()))
                        .orElse(0L),
                depositsOn(since));
    }

    @Override
    public Collection<Scope> segments() {
        return scopes.all().stream()
                .map(watch -> watch.scope)
                .filter(scope -> scope.kind() == Scope.Kind.SEGMENT)
                .toList();
    }

    @Override
    public int runSince(Scope scope) {
        return scopes.find(scope).map(watch -> watch.run.suspectedSince()).orElse(today);
    }

    @Override
    public boolean areReservesGone() {
        return treasury.cushion() <= 0;
    }

    @Override
    public String reservesLeft() {
        return treasury.reservesAndPlan(treasury.report(now, today));
    }

    @Override
    public boolean hasGapSince(int first) {
        return hasGapToday() || scopes.of(Scope.BANK).hadGapSince(first);
    }

    @Override
    public List<String> urgent() {
        return parts.looks().urgent();
    }

    private boolean hasGapToday() {
        return parts.feed().present().hasGapOn(today);
    }

    private long depositsOn(int day) {
        for (ClosedDay closed : parts.history().bank().days()) {
            if (closed.day() >= day) {
                return closed.before().get(Figure.DEPOSITS);
            }
        }
        return parts.history().bank().closing().get(Figure.DEPOSITS);
    }
}
