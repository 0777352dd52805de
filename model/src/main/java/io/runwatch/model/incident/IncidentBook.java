package io.runwatch.model.incident;

import io.runwatch.model.Internal;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.incident.Notice.Cause;
import io.runwatch.model.incident.Notice.State;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Scope;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gives each alert its incident, and publishes the changes that people are told of. Instants are epoch milliseconds. */
@Internal
public final class IncidentBook {
    private static final String KEY = "incidents";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("-yyyyMMdd-HHmm", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** An incident opens again if money leaves this soon after its end. A run by households shows only on paydays. */
    private static final long PAUSE_OF_A_RUN = Duration.ofDays(14).toMillis();

    private static final long PAUSE = Duration.ofDays(3).toMillis();

    private final BankTime time;
    private final Summaries summaries;
    private final BiPredicate<Scope, Scope> shareLatePay;
    private final Consumer<Notice> changes;

    /** Oldest first: the open ones, and those that may open again or still have an alert. */
    private final List<Incident> incidents = new ArrayList<>();

    /** Acts that event time has not reached, as when the state is being rebuilt. */
    private final List<Act> waiting = new ArrayList<>();

    /** The incident in which money is leaving. */
    public record Leaving(String id, int firstDay, boolean isCritical, boolean isExpected, int sequence) {}

    private record Stored(List<Incident.Stored> incidents, List<Act> waiting) {}

    /** Goes on from what {@code store} holds. {@code shareLatePay} says whether two scopes wait for the same paychecks. */
    public IncidentBook(
            Settings settings, BiPredicate<Scope, Scope> shareLatePay, Consumer<Notice> changes, RecordStore store) {
        this.time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        this.summaries = new Summaries(settings.get(ModelSettings.CURRENCY));
        this.shareLatePay = shareLatePay;
        this.changes = changes;
        store.get(KEY, Stored.class).ifPresent(stored -> {
            stored.incidents.forEach(incident -> incidents.add(Incident.of(incident)));
            waiting.addAll(stored.waiting);
        });
    }

    /** Returns the change of an alert with its incident's id. Call {@link #review} once the tick's changes are in. */
    public Alert add(Alert alert) {
        Member member = new Member(
                alert.kind(), alert.scope(), alert.severity(), alert.finding().message());
        long now = alert.time().toEpochMilli();
        Incident incident = holderOf(member).orElseGet(() -> place(member, now));
        if (alert.isFiring()) {
            incident.fire(member, time.dayOf(now - 1) + 1 - alert.finding().days());
        } else {
            incident.members.resolve(member);
        }
        return alert.inIncident(incident.id);
    }

    /** Gives an incident to an alert that was restored without one. */
    public void adopt(Alert firing) {
        if (holderOf(new Member(firing.kind(), firing.scope(), firing.severity(), ""))
                .isEmpty()) {
            add(firing);
        }
    }

    /** Takes a person's act. It counts from the first {@link #review} at or after the event time that the person saw. */
    public void add(Act act) {
        waiting.add(act);
    }

    /** Publishes what has changed. */
    public void review(long now, Situation situation) {
        for (Incident incident : incidents) {
            while (incident.isOpen()) {
                Optional<Cause> cause = incident.review(now, situation);
                if (cause.isEmpty()) {
                    break;
                }
                changes.accept(incident.tell(now, cause.get(), Optional.empty(), situation, summaries));
            }
        }
        for (Act act : waiting) {
            if (act.asOf() <= now) {
                find(act.incident())
                        .ifPresent(incident -> incident.take(act)
                                .ifPresent(cause -> changes.accept(
                                        incident.tell(now, cause, Optional.of(act), situation, summaries))));
            }
        }
        waiting.removeIf(act -> act.asOf() <= now);
        incidents.removeIf(incident -> !incident.isOpen()
                && now - incident.toldAt() > PAUSE_OF_A_RUN
                && incident.members.followers().isEmpty());
    }

    /** Whether {@link #review} has anything to look at. */
    public boolean isEmpty() {
        return incidents.isEmpty() && waiting.isEmpty();
    }

    public boolean hasActBy(long now) {
        return !waiting.isEmpty() && waiting.stream().anyMatch(act -> act.asOf() <= now);
    }

    /** The critical incidents that nobody has taken up. */
    public List<String> unanswered() {
        return incidents.stream()
                .filter(incident -> incident.state() == State.FIRING && incident.isCritical())
                .map(incident -> incident.id)
                .toList();
    }

    /** Tells of one of those again. */
    public void remind(String id, long now, Situation situation) {
        find(id).ifPresent(incident ->
                changes.accept(incident.tell(now, Cause.REMINDER, Optional.empty(), situation, summaries)));
    }

    /** The summary of each open incident as it would be worded now, by id. */
    public SortedMap<String, String> summaries(Situation situation) {
        SortedMap<String, String> now = new TreeMap<>();
        incidents.stream()
                .filter(Incident::isOpen)
                .forEach(incident -> now.put(incident.id, summaries.of(incident, situation)));
        return now;
    }

    public Optional<Leaving> leaving() {
        return open(Family.CASH)
                .findFirst()
                .map(incident -> new Leaving(
                        incident.id,
                        incident.firstDay(),
                        incident.isCritical(),
                        incident.state() == State.EXPECTED,
                        incident.sequence()));
    }

    public void save(RecordStore store) {
        store.put(KEY, new Stored(incidents.stream().map(Incident::stored).toList(), waiting));
    }

    private Optional<Incident> holderOf(Member member) {
        return incidents.stream()
                .filter(incident -> incident.members.holds(member))
                .findFirst();
    }

    private Incident place(Member member, long now) {
        Family family = Family.of(member.kind());
        Stream<Incident> candidates = switch (family) {
            case CASH ->
                Stream.concat(open(family), incidents.stream().filter(incident -> mayOpenAgain(incident, now)));
            case PAY ->
                open(family)
                        .filter(incident -> incident.members.firing().stream()
                                .anyMatch(other -> shareLatePay.test(other.scope(), member.scope())));
            case FEED -> open(family);
            // A run causes these too. They outlast it by weeks, so they join its incident but do not keep it open.
            case LCR, EXPOSURE -> Stream.concat(open(Family.CASH), open(family));
        };
        return candidates.findFirst().orElseGet(() -> start(family, now));
    }

    private static boolean mayOpenAgain(Incident incident, long now) {
        return incident.family == Family.CASH
                && now - incident.toldAt() <= (incident.members.hasHad(AlertKind.RUN) ? PAUSE_OF_A_RUN : PAUSE);
    }

    private Incident start(Family family, long now) {
        String stem = family.name().toLowerCase(Locale.ROOT) + STAMP.format(Instant.ofEpochMilli(now));
        String id = stem;
        for (int number = 2; find(id).isPresent(); number++) {
            id = stem + "-" + number;
        }
        Incident incident = new Incident(id, family);
        incidents.add(incident);
        return incident;
    }

    private Stream<Incident> open(Family family) {
        return incidents.stream().filter(incident -> incident.family == family && incident.isOpen());
    }

    private Optional<Incident> find(String id) {
        return incidents.stream().filter(incident -> incident.id.equals(id)).findFirst();
    }
}
