package io.runwatch.app.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.app.web.RecordJson;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.IncidentChange;
import io.runwatch.model.Internal;
import io.runwatch.schemas.output.Table;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** One address that alerts or incidents are posted to, and the format that it takes. */
public final class Receiver {
    /** What PagerDuty asks for after a 429. */
    private static final Duration THROTTLED = Duration.ofSeconds(30);

    /** Slack takes one message a second, Teams four, and PagerDuty about two. */
    private static final Duration SPACING = Duration.ofSeconds(1);

    private final String name;
    private final Table table;
    private final Duration spacing;
    private final HttpTarget target;
    private final Function<Notification, List<ObjectNode>> format;
    private final Predicate<Notification> standsAlone;

    private Receiver(
            String name,
            Table table,
            Duration spacing,
            HttpTarget target,
            Function<Notification, List<ObjectNode>> format,
            Predicate<Notification> standsAlone) {
        this.standsAlone = standsAlone;
        this.name = name;
        this.table = table;
        this.spacing = spacing;
        this.target = target;
        this.format = format;
    }

    /** Takes each alert's own fields. An empty {@code authorization} sends no such header. */
    public static Receiver json(URI address, String authorization, RecordJson json) {
        HttpTarget target = new HttpTarget(address, authorization, Duration.ZERO, false);
        return new Receiver(
                "webhook",
                Table.ALERTS,
                Duration.ZERO,
                target,
                notification -> List.of(json.of(notification.record())),
                notification -> false);
    }

    /** Takes each alert as a message for one of Slack's incoming webhooks. */
    public static Receiver slack(URI address, RecordJson json) {
        return slack(Table.ALERTS, address, json);
    }

    /** The same for alerts or incidents. */
    @Internal
    public static Receiver slack(Table table, URI address, RecordJson json) {
        HttpTarget target = new HttpTarget(address, "", Duration.ZERO, false);
        return new Receiver(
                "slack",
                table,
                SPACING,
                target,
                notification -> List.of(ChatMessages.slack(notification, json)),
                Notification::isOfIncident);
    }

    @Internal
    public static Receiver teams(URI address, RecordJson json) {
        HttpTarget target = new HttpTarget(address, "", Duration.ZERO, true);
        return new Receiver(
                "teams",
                Table.INCIDENTS,
                SPACING,
                target,
                notification -> List.of(ChatMessages.teams(notification, json)),
                Notification::isOfIncident);
    }

    @Internal
    public static Receiver pagerDuty(URI address, String routingKey, String source) {
        HttpTarget target = new HttpTarget(address, "", THROTTLED, false);
        return new Receiver(
                "pagerduty",
                Table.INCIDENTS,
                SPACING,
                target,
                new PagerDutyEvents(routingKey, source)::of,
                PagerDutyEvents::triggers);
    }

    @Internal
    public String name() {
        return name;
    }

    /** What it is told of. */
    @Internal
    public Table table() {
        return table;
    }

    /** Sends one critical page that says that it is a test, and returns why it failed, if it did. */
    @Internal
    public Optional<String> test(Instant now) {
        String id = "test-" + now.toEpochMilli();
        String text = "This is a test page from Runwatch.\nNothing is wrong at the bank.";
        Outcome outcome = post(Notification.of(
                table == Table.ALERTS
                        ? new AlertChange(now, id, "TEST", "bank", "firing", "critical", null, null, text, "", id)
                        : new IncidentChange(
                                now, id, "firing", "critical", text, "opened", "TEST", "bank", 1L, 1L, null, null)));
        if (outcome instanceof Outcome.Refused refused) {
            return Optional.of(refused.cause());
        }
        return outcome instanceof Outcome.Unavailable unavailable ? Optional.of(unavailable.cause()) : Optional.empty();
    }

    /** Connects and sends nothing. Returns why it could not, if so. */
    @Internal
    public Optional<String> unreachable() {
        return target.unreachable();
    }

    /** Whether the notification tells this receiver all that the earlier ones of its subject would. Else it must wait for them. */
    boolean standsAlone(Notification notification) {
        return standsAlone.test(notification);
    }

    /** The least time between two notifications. */
    Duration spacing() {
        return spacing;
    }

    Outcome post(Notification notification) {
        for (ObjectNode body : format.apply(notification)) {
            Outcome outcome = target.post(notification.key(), body);
            if (!(outcome instanceof Outcome.Delivered)) {
                return outcome;
            }
        }
        return new Outcome.Delivered();
    }
}
