package io.runwatch.producers.topics;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How far a sending of files has come, kept as the offset metadata of a consumer group that the first event names. So it holds
 * for a copy of the files on another machine, and goes with the topic when that is deleted.
 */
@Internal
public final class SendCheckpoint implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SendCheckpoint.class);
    private static final Pattern FORM = Pattern.compile("sent (\\d{1,18}) ([0-9a-f]{1,16})");
    private static final int PATIENCE_MILLIS = 15_000;

    private final Admin admin;
    private final TopicPartition partition;
    private final String group;
    private boolean isKept = true;

    /** So many events, with a digest of them in order. */
    public record Position(long events, long digest) {
        public static final Position START = new Position(0, 0);

        public Position after(Event event) {
            String text = String.join(
                    "\n", event.id(), event.account(), event.type().name(), event.time() + " " + event.signedAmount());
            long mixed = digest;
            for (int i = 0; i < text.length(); i++) {
                mixed = (mixed ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
                mixed ^= mixed >>> 29;
            }
            return new Position(events + 1, mixed);
        }
    }

    public SendCheckpoint(KafkaAccess kafka, String applicationId, String topic, Event first) {
        Map<String, Object> config = kafka.adminConfig();
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        this.admin = Admin.create(config);
        this.partition = new TopicPartition(topic, 0);
        this.group = applicationId + "-produce-" + Long.toHexString(Position.START.after(first).digest);
    }

    public Position read() {
        OffsetAndMetadata stored = await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .map(offsets -> offsets.get(partition))
                .orElse(null);
        Matcher form = FORM.matcher(stored == null ? "" : stored.metadata());
        return form.matches()
                ? new Position(Long.parseLong(form.group(1)), Long.parseUnsignedLong(form.group(2), 16))
                : Position.START;
    }

    /** Call it only once the broker has those events. */
    public void write(Position position) {
        if (isKept) {
            var note = new OffsetAndMetadata(0, "sent " + position.events + " " + Long.toHexString(position.digest));
            await(admin.alterConsumerGroupOffsets(group, Map.of(partition, note))
                    .all());
        }
    }

    /** Sending needs no right to any group, so it goes on without the checkpoint. */
    private <T> Optional<T> await(KafkaFuture<T> answer) {
        try {
            return Optional.ofNullable(answer.get());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            LOG.warn(
                    "Cannot keep the place in the group {} ({}), so an interrupted sending will start over",
                    group,
                    e.getMessage());
            isKept = false;
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ofSeconds(1));
    }
}
