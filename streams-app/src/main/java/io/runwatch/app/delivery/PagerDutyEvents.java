package io.runwatch.app.delivery;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.avro.IncidentChange;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A change of an incident as events of PagerDuty's Events API v2.
 *
 * <p>A trigger on an alert that is open wakes nobody, least of all one that has been acknowledged. So each page of an incident
 * is an alert of its own there, which is triggered before the last is resolved.
 *
 * @param source the deployment's name
 */
record PagerDutyEvents(String routingKey, String source) {
    private static final int SUMMARY_CHARACTERS = 1024;

    /** An end resolves this many pages, in case the change that replaced one was skipped. */
    private static final int PAGES_RESOLVED = 4;

    /** PagerDuty drops any other event unless it has had a trigger. */
    static boolean triggers(Notification notification) {
        return !List.of("acknowledged", "expected", "ended")
                .contains(((IncidentChange) notification.record()).getChange());
    }

    List<ObjectNode> of(Notification notification) {
        IncidentChange change = (IncidentChange) notification.record();
        long page = change.getPage();
        return switch (change.getChange()) {
            case "acknowledged", "expected" -> List.of(event("acknowledge", change, page));
            case "escalated" -> List.of(trigger(notification, change), event("resolve", change, page - 1));
            case "ended" ->
                LongStream.rangeClosed(Math.max(1, page - PAGES_RESOLVED + 1), page)
                        .mapToObj(each -> event("resolve", change, each))
                        .toList();
            default -> List.of(trigger(notification, change));
        };
    }

    private ObjectNode trigger(Notification notification, IncidentChange change) {
        ObjectNode event = event("trigger", change, change.getPage()).put("client", "Runwatch");
        event.putObject("payload")
                .put("summary", notification.message(SUMMARY_CHARACTERS).replace('\n', ' '))
                .put("source", source)
                .put("severity", change.getSeverity())
                .put("class", change.getKind())
                .put("component", change.getScope())
                .putObject("custom_details")
                .put("incident", change.getId())
                .put("as_of", change.getTime().toString())
                .put("summary", change.getSummary());
        return event;
    }

    private ObjectNode event(String action, IncidentChange change, long page) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("routing_key", routingKey)
                .put("event_action", action)
                .put("dedup_key", source + "/" + change.getId() + "/" + page);
    }
}
