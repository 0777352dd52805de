package io.runwatch.model.incident;

import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.incident.Notice.Cause;
import io.runwatch.model.incident.Notice.State;
import io.runwatch.model.tally.Scope;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** One episode, and when people are to be told of it. Instants are epoch milliseconds, and money is in minor units. */
final class Incident {
    /** A loss is news once it has grown this many times, and by this share of the bank's deposits. */
    private static final int NEWS_FACTOR = 3;

    private static final double NEWS_SHARE = 0.05;

    /** The same for a loss that was expected. */
    private static final int UNEXPECTED_FACTOR = 2;

    private static final double UNEXPECTED_SHARE = 0.005;

    private static final int WEEK = 7;

    /** An urgency that comes back within this time is no news. */
    private static final long URGENCY_REMEMBERED = Duration.ofHours(3).toMillis();

    /** Each step up is a new page. */
    private enum Grade {
        NONE,
        WARNING,
        CRITICAL,
        CRITICAL_RUN,
        RESERVES_IN_DANGER,
        RESERVES_GONE;

        boolean isAbove(Grade other) {
            return compareTo(other) > 0;
        }

        Severity severity() {
            return isAbove(WARNING) ? Severity.CRITICAL : Severity.WARNING;
        }
    }

    final String id;
    final Family family;
    final Members members;
    private State state = State.FIRING;
    private int firstDay = Integer.MAX_VALUE;
    private int sequence;
    private int page;

    /** What people take it to be; {@code NONE} until they are told that it has opened. */
    private Grade told = Grade.NONE;

    private Grade highest = Grade.NONE;
    private long toldAt;
    private long toldLoss;
    private boolean hasNews;

    /** When the acts that it has had were made, so that none counts twice. */
    private final SortedSet<Long> acts = new TreeSet<>();

    /** What people have been told is urgent, and when each last was. */
    private final SortedMap<String, Long> urgent = new TreeMap<>();

    Incident(String id, Family family) {
        this.id = id;
        this.family = family;
        members = new Members(family);
    }

    State state() {
        return state;
    }

    boolean isOpen() {
        return state != State.RESOLVED;
    }

    boolean isCritical() {
        return told.isAbove(Grade.WARNING);
    }

    int sequence() {
        return sequence;
    }

    int firstDay() {
        return firstDay;
    }

    /** When people were last told, which for one that has resolved is its end. */
    long toldAt() {
        return toldAt;
    }

    /** Takes an alert that fires, and whose figures count from {@code since}. One that has ended opens again. */
    void fire(Member member, int since) {
        if (!isOpen() && Family.of(member.kind()) == family) {
            state = State.FIRING;
            told = highest = Grade.NONE;
            firstDay = Integer.MAX_VALUE;
            members.forgetResolved();
        }
        boolean isFirstRun = member.kind() == AlertKind.RUN && !members.hasHad(AlertKind.RUN);
        boolean hadNoCause = hasOnlySuspension();
        hasNews |= members.fire(member) && (family != Family.CASH || isFirstRun);
        if (hadNoCause && !hasOnlySuspension()) {
            firstDay = since;
        } else if (told == Grade.NONE) {
            firstDay = Math.min(firstDay, since);
        }
    }

    /** The change that people are to be told of now, if there is one. Ask again until there is none. */
    Optional<Cause> review(long now, Situation situation) {
        boolean isUrgent = family == Family.CASH && noteUrgent(now, situation.urgent());
        Grade grade = grade(situation);
        if (told == Grade.NONE || (hasNews && family == Family.CASH)) {
            reachBack(situation);
        }
        if (told == Grade.NONE) {
            return page(grade == Grade.NONE ? gradeOf(members.all()) : grade, Cause.OPENED);
        }
        if (grade == Grade.NONE) {
            state = State.RESOLVED;
            told = highest;
            return Optional.of(Cause.ENDED);
        }
        if (isUrgent) {
            return page(grade, Cause.ESCALATED);
        }
        if (state == State.EXPECTED) {
            if (isUnexpected(grade, situation)) {
                return page(grade, Cause.ESCALATED);
            }
            // A danger that has passed is no longer the one that was expected.
            told = grade.isAbove(told) ? told : grade;
            return Optional.empty();
        }
        if (grade.isAbove(told)) {
            return page(grade, Cause.ESCALATED);
        }
        boolean hasEased = grade.severity() != told.severity();
        told = grade;
        if (hasEased) {
            return Optional.of(Cause.EASED);
        }
        return hasNews || hasGrown(situation, NEWS_FACTOR, NEWS_SHARE) ? Optional.of(Cause.UPDATED) : Optional.empty();
    }

    /** Returns nothing if the act is of an earlier page, or has been taken before. */
    Optional<Cause> take(Act act) {
        if (!isOpen() || act.page() != page || !acts.add(act.madeAt())) {
            return Optional.empty();
        }
        state = act.isExpected() ? State.EXPECTED : State.ACKNOWLEDGED;
        return Optional.of(act.isExpected() ? Cause.EXPECTED : Cause.ACKNOWLEDGED);
    }

    /** Notes that people are told, and returns what. */
    Notice tell(long time, Cause cause, Optional<Act> act, Situation situation, Summaries summaries) {
        toldAt = Math.max(toldAt, time);
        if (cause != Cause.REMINDER) {
            toldLoss = family == Family.CASH ? loss(situation).money() : 0;
            hasNews = false;
        }
        Member lead = members.lead();
        return new Notice(
                Instant.ofEpochMilli(toldAt),
                id,
                state,
                told.severity(),
                summaries.of(this, situation),
                cause,
                lead.kind(),
                lead.scope(),
                ++sequence,
                page,
                act);
    }

    /** A run is told in core money, unless the net outflow is itself unusual, and more. */
    boolean countsCore(Situation situation) {
        return members.hasHad(AlertKind.RUN)
                && !(members.hasHad(AlertKind.OUTFLOW)
                        && situation.loss(whose(), firstDay, false).money()
                                > situation.loss(whose(), firstDay, true).money());
    }

    Situation.Loss loss(Situation situation) {
        return situation.loss(whose(), firstDay, countsCore(situation));
    }

    /** The one segment that money leaves, or else the bank. */
    Scope whose() {
        List<Scope> scopes = members.all().stream()
                .filter(member -> member.kind() != AlertKind.SUSPENSION)
                .map(Member::scope)
                .distinct()
                .toList();
        return scopes.size() == 1 && scopes.get(0).kind() == Scope.Kind.SEGMENT ? scopes.get(0) : Scope.BANK;
    }

    private Optional<Cause> page(Grade grade, Cause cause) {
        state = State.FIRING;
        told = grade;
        highest = grade.isAbove(highest) ? grade : highest;
        page++;
        acts.clear();
        return Optional.of(cause);
    }

    /** Returns whether any of them is news. */
    private boolean noteUrgent(long now, List<String> reasons) {
        urgent.entrySet()
                .removeIf(past -> !reasons.contains(past.getKey()) && now - past.getValue() > URGENCY_REMEMBERED);
        boolean isNews = !urgent.keySet().containsAll(reasons);
        reasons.forEach(reason -> urgent.merge(reason, now, Math::max));
        return isNews;
    }

    /** Nobody expects to run out of reserves, or a run of which there was no sign. */
    private boolean isUnexpected(Grade grade, Situation situation) {
        if (family != Family.CASH) {
            return grade.isAbove(told);
        }
        boolean isNewRun = hasNews
                && members.firing().stream()
                        .anyMatch(alert -> alert.kind() == AlertKind.RUN && alert.severity() == Severity.CRITICAL);
        return isNewRun
                || (grade.isAbove(told) && grade.isAbove(Grade.CRITICAL_RUN))
                || hasGrown(situation, UNEXPECTED_FACTOR, UNEXPECTED_SHARE);
    }

    /** A run counts from its first suspicion. A danger to reserves alone counts from the day of the last week that shows most. */
    private void reachBack(Situation situation) {
        if (hasOnlySuspension()) {
            firstDay = IntStream.rangeClosed(0, WEEK)
                    .mapToObj(back -> situation.loss(Scope.BANK, firstDay - back, false))
                    .max(Comparator.comparingLong(Situation.Loss::money))
                    .orElseThrow()
                    .since();
        }
        members.all().stream()
                .filter(member -> member.kind() == AlertKind.RUN)
                .forEach(run -> firstDay = Math.min(firstDay, situation.runSince(run.scope())));
    }

    private boolean hasOnlySuspension() {
        return family == Family.CASH && !members.hasHad(AlertKind.RUN) && !members.hasHad(AlertKind.OUTFLOW);
    }

    private boolean hasGrown(Situation situation, int factor, double share) {
        if (family != Family.CASH) {
            return false;
        }
        Situation.Loss loss = loss(situation);
        long before = Math.max(0, toldLoss);
        return loss.money() / factor >= before && (double) (loss.money() - before) > share * (double) loss.deposits();
    }

    /** Reserves that hover around their floor are gone once. */
    private Grade grade(Situation situation) {
        Grade grade = gradeOf(members.firing());
        boolean areGone =
                grade == Grade.RESERVES_IN_DANGER && (told == Grade.RESERVES_GONE || situation.areReservesGone());
        return areGone ? Grade.RESERVES_GONE : grade;
    }

    private static Grade gradeOf(List<Member> alerts) {
        return alerts.stream()
                .map(alert -> alert.severity() == Severity.WARNING
                        ? Grade.WARNING
                        : switch (alert.kind()) {
                            case SUSPENSION -> Grade.RESERVES_IN_DANGER;
                            case RUN -> Grade.CRITICAL_RUN;
                            default -> Grade.CRITICAL;
                        })
                .max(Comparator.naturalOrder())
                .orElse(Grade.NONE);
    }

    record Stored(
            String id,
            Family family,
            Members.State members,
            State state,
            Grade told,
            Grade highest,
            int firstDay,
            int sequence,
            int page,
            long toldAt,
            long toldLoss,
            boolean hasNews,
            List<Long> acts,
            Map<String, Long> urgent) {}

    Stored stored() {
        return new Stored(
                id,
                family,
                members.state(),
                state,
                told,
                highest,
                firstDay,
                sequence,
                page,
                toldAt,
                toldLoss,
                hasNews,
                List.copyOf(acts),
                urgent);
    }

    static Incident of(Stored stored) {
        Incident incident = new Incident(stored.id, stored.family);
        incident.members.restore(stored.members);
        incident.state = stored.state;
        incident.told = stored.told;
        incident.highest = stored.highest;
        incident.firstDay = stored.firstDay;
        incident.sequence = stored.sequence;
        incident.page = stored.page;
        incident.toldAt = stored.toldAt;
        incident.toldLoss = stored.toldLoss;
        incident.hasNews = stored.hasNews;
        incident.acts.addAll(stored.acts);
        incident.urgent.putAll(stored.urgent);
        return incident;
    }
}
