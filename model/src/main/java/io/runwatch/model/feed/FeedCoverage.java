package io.runwatch.model.feed;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.event.EventType;
import io.runwatch.model.history.History;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.Source;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the feed lets Runwatch judge. It is a view, which changes with the {@link FeedWatch}. */
@Internal
public final class FeedCoverage {
    static final Source WITHDRAWALS = Source.of(EventType.WITHDRAWAL);

    private final History history;
    private final Silences silences;
    private final Coverage coverage;
    private final Turnout turnout;
    private final double minimum;

    FeedCoverage(Settings settings, History history, Silences silences, Coverage coverage, Turnout turnout) {
        this.history = history;
        this.silences = silences;
        this.coverage = coverage;
        this.turnout = turnout;
        this.minimum = settings.get(ModelSettings.COVERAGE_MINIMUM);
    }

    /** The bank, or the segments, of which some hours of that day are missing. */
    public Set<Scope> gapsOn(int day) {
        return silences.missingOn(day).stream()
                .filter(source ->
                        source.kind() == Source.Kind.SEGMENT || source.equals(Source.ALL) || source.equals(WITHDRAWALS))
                .map(FeedCoverage::scopeOf)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether the bank's withdrawals are missing now, or were in some hours of that day. */
    public boolean hasGapOn(int day) {
        return isCutOff(Scope.BANK) || silences.isMissingOn(Source.ALL, day) || silences.isMissingOn(WITHDRAWALS, day);
    }

    /** Tells for each scope whether that day was wholly seen, so that it can end an alert and serve in a baseline. */
    public Predicate<Scope> seenOn(int day) {
        Predicate<Scope> hadSilence = silentOn(day);
        return scope -> !coverage.hasFallen(scope) && turnout.share() >= minimum && !hadSilence.test(scope);
    }

    /** The share of the scope's deposits that can be judged now; NaN if it has none. */
    public double coverage(Scope scope) {
        double known = coverage.of(scope);
        if (isCutOff(scope)) {
            return 0 * known;
        }
        double unseen = 0;
        if (scope.kind() != Scope.Kind.SEGMENT) {
            Figure sum = scope.equals(Scope.BANK) ? Figure.DEPOSITS : Figure.UNINSURED_DEPOSITS;
            Figure young = scope.equals(Scope.BANK) ? Figure.NEW_DEPOSITS : Figure.NEW_UNINSURED_DEPOSITS;
            unseen = silentSegments().stream()
                            .map(name ->
                                    requireNonNull(history.segments().get(name)).closing())
                            .mapToDouble(figures -> (double) (figures.get(sum) - figures.get(young)))
                            .sum()
                    / (double) history.bank().closing().get(sum);
        }
        return Math.min(turnout.share(), Math.max(0, known - unseen));
    }

    /** Whether a fault of the feed keeps Runwatch from judging the scope. */
    public boolean isBlind(Scope scope) {
        return isCutOff(scope) || coverage.hasFallen(scope) || (coverage(scope) < minimum && !isTooYoung(scope));
    }

    /** Whether too few of its depositors are known yet, as in a scope that is still growing. */
    public boolean isTooYoung(Scope scope) {
        return coverage.of(scope) < minimum;
    }

    Predicate<Scope> silentOn(int day) {
        List<Source> missing = silences.missingOn(day);
        return scope -> missing.stream().anyMatch(source -> touches(source, scope));
    }

    boolean isCutOff(Scope scope) {
        return silences.isSilent(Source.ALL)
                || silences.isSilent(WITHDRAWALS)
                || (scope.kind() == Scope.Kind.SEGMENT && silences.isSilent(Source.segment(scope.name())));
    }

    List<String> silentSegments() {
        return history.segments().keySet().stream()
                .filter(name -> silences.isSilent(Source.segment(name)))
                .toList();
    }

    static Scope scopeOf(Source source) {
        return source.kind() == Source.Kind.SEGMENT ? Scope.segment(source.name()) : Scope.BANK;
    }

    /** Interest and fees are no part of any count. The bank learns to do without a segment that stays silent. */
    private boolean touches(Source source, Scope scope) {
        return switch (source.kind()) {
            case ALL, CHANNEL -> true;
            case TYPE ->
                Stream.of(EventType.WITHDRAWAL, EventType.PAYCHECK, EventType.DEPOSIT)
                        .anyMatch(type -> type.name().equals(source.name()));
            case SEGMENT ->
                scope.kind() == Scope.Kind.SEGMENT
                        ? scope.name().equals(source.name())
                        : !silences.isLongSilent(source);
        };
    }
}
