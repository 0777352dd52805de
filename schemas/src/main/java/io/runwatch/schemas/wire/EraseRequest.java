package io.runwatch.schemas.wire;

import io.runwatch.avro.IncidentAct;
import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A request to erase an account or a customer. It travels in every partition of an input topic, as a record with no value, so that it
 * finds its ledger under any partitioner, and is carried out again when the input is read again.
 *
 * @param reference tells the answers to this request from others
 */
@Internal
public record EraseRequest(ModelSettings.Unit kind, String id, String reference) {
    /** The kind of the act with which each ledger answers. */
    public static final String ANSWER = "erased";

    private static final String HEADER = "runwatch-erase";
    private static final Pattern FORM = Pattern.compile("(ACCOUNT|CUSTOMER) ([\\w-]{1,64})");

    /** The request, if the record is one. */
    public static Optional<EraseRequest> of(byte @Nullable [] key, Headers headers) {
        Header header = headers.lastHeader(HEADER);
        if (key == null || header == null || header.value() == null) {
            return Optional.empty();
        }
        Matcher form = FORM.matcher(new String(header.value(), StandardCharsets.UTF_8));
        return form.matches()
                ? Optional.of(new EraseRequest(
                        ModelSettings.Unit.valueOf(form.group(1)),
                        new String(key, StandardCharsets.UTF_8),
                        form.group(2)))
                : Optional.empty();
    }

    public ProducerRecord<byte[], byte[]> toRecord(String topic, int partition) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(topic, partition, id.getBytes(StandardCharsets.UTF_8), null);
        record.headers().add(HEADER, (kind + " " + reference).getBytes(StandardCharsets.UTF_8));
        return record;
    }

    /** Its name is the partition, and its note the number of accounts. */
    public IncidentAct answer(Instant time, int partition, int accounts) {
        return new IncidentAct(time, ANSWER, reference, "partition " + partition, String.valueOf(accounts), null, null);
    }

    @Override
    public String toString() {
        return "request " + reference;
    }
}
