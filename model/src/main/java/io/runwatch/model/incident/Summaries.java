package io.runwatch.model.incident;

import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.alert.Wording;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.text.Money;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Words an incident in two lines: what has gone and from where, and how long reserves last and what to borrow. */
final class Summaries {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
    private static final int MOST_NAMED = 3;

    private final Money money;

    Summaries(Money money) {
        this.money = money;
    }

    String of(Incident incident, Situation situation) {
        boolean isCash = incident.family == Family.CASH;
        String first = isCash ? cash(incident, situation) : other(incident);
        String second = isCash
                ? danger(incident, situation) + situation.reservesLeft() + stillFiring(incident)
                : (incident.isOpen() ? "" : "It was: ")
                        + incident.members.lead().message();
        return oneLine(first) + "\n" + oneLine(second);
    }

    private String cash(Incident incident, Situation situation) {
        Member lead = incident.members.lead();
        boolean isCritical = lead.severity() == Severity.CRITICAL;
        String where = lead.scope().phrase();
        String headline;
        if (!incident.isOpen()) {
            headline = lead.kind() == AlertKind.SUSPENSION
                    ? "The danger to reserves has passed"
                    : (lead.kind() == AlertKind.OUTFLOW
                                    ? "The outflow from "
                                    : isCritical ? "The run on " : "The possible run on ")
                            + where + " has ended";
        } else if (lead.kind() == AlertKind.SUSPENSION) {
            headline = situation.areReservesGone() ? "Reserves are gone" : "Reserves may run out within 7 days";
        } else {
            headline = (lead.kind() == AlertKind.OUTFLOW
                            ? "Unusual outflow from "
                            : isCritical ? "Run on " : "Possible run on ")
                    + where;
        }
        return headline + loss(incident, situation) + ".";
    }

    private String loss(Incident incident, Situation situation) {
        Situation.Loss loss = incident.loss(situation);
        if (loss.money() <= 0) {
            return "";
        }
        boolean isCore = incident.countsCore(situation);
        Map<String, Long> parts = situation.segments().stream()
                .collect(Collectors.toMap(
                        Scope::name,
                        segment -> situation.loss(segment, loss.since(), isCore).money()));
        String largest = incident.whose().equals(Scope.BANK) && parts.size() > 1 ? Wording.largest(parts) : "";
        return Wording.format(
                ": %s %s has left%s since %s%s%s",
                (situation.hasGapSince(loss.since()) ? "as far as the feed shows, " : "") + money.rounded(loss.money()),
                isCore ? "of core money" : "net",
                incident.whose().equals(incident.members.lead().scope())
                                && incident.members.lead().kind() != AlertKind.SUSPENSION
                        ? ""
                        : " " + incident.whose().phrase(),
                DAY.format(LocalDate.ofEpochDay(loss.since())),
                loss.deposits() > 0 ? ", " + Wording.smallPercent(loss.share()) + " of the bank's deposits" : "",
                largest.isEmpty() ? "" : ", from " + largest);
    }

    /** A critical SUSPENSION, unless the headline or the level of the reserves says as much. */
    private static String danger(Incident incident, Situation situation) {
        boolean isUnsaid = incident.members.lead().kind() != AlertKind.SUSPENSION && !situation.areReservesGone();
        return isUnsaid
                        && incident.members.firing().stream()
                                .anyMatch(alert ->
                                        alert.kind() == AlertKind.SUSPENSION && alert.severity() == Severity.CRITICAL)
                ? "Reserves may run out within 7 days. "
                : "";
    }

    private static String stillFiring(Incident incident) {
        List<Member> followers = incident.members.followers();
        return incident.isOpen() || followers.isEmpty()
                ? ""
                : " Still firing: "
                        + followers.stream()
                                .map(member -> member.kind().name())
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + ".";
    }

    private static String other(Incident incident) {
        boolean isOpen = incident.isOpen();
        String subject = switch (incident.family) {
            case PAY -> isOpen ? "Pay is late in " : "Pay is no longer late in ";
            case FEED -> isOpen ? "The feed has a fault in " : "The feed no longer has a fault in ";
            case LCR -> isOpen ? "Run-off is above the LCR assumption in " : "Run-off is within its range again in ";
            case EXPOSURE -> isOpen ? "Exposure to a run has risen in " : "Exposure to a run is no longer rising in ";
            case CASH -> throw new IllegalArgumentException("cash has its own wording");
        };
        List<Member> members = isOpen ? incident.members.firing() : incident.members.all();
        return subject
                + members.stream()
                        .limit(MOST_NAMED)
                        .map(member -> member.scope().phrase())
                        .collect(Collectors.joining(", "))
                + (members.size() > MOST_NAMED ? " and " + (members.size() - MOST_NAMED) + " more." : ".");
    }

    /** A label may hold line breaks. */
    private static String oneLine(String text) {
        return text.replaceAll("\\R", " ").strip();
    }
}
