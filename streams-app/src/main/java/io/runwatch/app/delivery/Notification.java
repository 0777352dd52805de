package io.runwatch.app.delivery;

import io.runwatch.avro.AlertChange;
import io.runwatch.avro.IncidentChange;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;

/**
 * A change of an alert or of an incident, as delivery sees it.
 *
 * @param subject the id of the alert or incident
 * @param key the same for every attempt, and fit for a header whatever the scope is called
 * @param label its state or severity, such as {@code CRITICAL}
 */
record Notification(
        SpecificRecord record,
        String subject,
        String key,
        Instant time,
        boolean isCriticalAndOpen,
        String label,
        String text) {
    static Notification of(SpecificRecord record) {
        if (record instanceof IncidentChange change) {
            String who = change.getName() == null
                    ? ""
                    : "\n" + (change.getChange().equals("expected") ? "Marked as expected by " : "Acknowledged by ")
                            + change.getName()
                            + (change.getNote() == null || change.getNote().isEmpty() ? "." : ": " + change.getNote());
            String label = label(change.getState(), change.getSeverity());
            return new Notification(
                    change,
                    change.getId(),
                    key(change.getId(), change.getChange(), String.valueOf(change.getSequence())),
                    change.getTime(),
                    isCriticalAndOpen(change.getState(), change.getSeverity()),
                    List.of("escalated", "updated", "eased", "reminder").contains(change.getChange())
                            ? label + " (" + change.getChange() + ")"
                            : label,
                    change.getSummary() + who);
        }
        AlertChange change = (AlertChange) record;
        return new Notification(
                change,
                change.getId(),
                key(change.getId(), change.getState(), change.getSeverity()),
                change.getTime(),
                isCriticalAndOpen(change.getState(), change.getSeverity()),
                label(change.getState(), change.getSeverity()),
                change.getMessage());
    }

    boolean isOfIncident() {
        return record instanceof IncidentChange;
    }

    boolean isReminder() {
        return record instanceof IncidentChange change && change.getChange().equals("reminder");
    }

    /** With the label, and no longer than so many characters. */
    String message(int most) {
        String whole = label + ": " + text;
        if (whole.length() <= most) {
            return whole;
        }
        return whole.substring(0, Character.isLowSurrogate(whole.charAt(most - 1)) ? most - 2 : most - 1) + "…";
    }

    private static String label(String state, String severity) {
        return (state.equals("firing") ? severity : state).toUpperCase(Locale.ROOT);
    }

    private static boolean isCriticalAndOpen(String state, String severity) {
        return severity.equals("critical") && !state.equals("resolved");
    }

    private static String key(String... identity) {
        return UUID.nameUUIDFromBytes(String.join("\n", identity).getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
