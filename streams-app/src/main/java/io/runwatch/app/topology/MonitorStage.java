package io.runwatch.app.topology;

import io.runwatch.avro.IncidentAct;
import io.runwatch.avro.IncidentChange;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.model.monitor.Monitor;
import io.runwatch.model.monitor.Risk;
import io.runwatch.model.progress.Inbox;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.UnreadableState;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Counts;
import io.runwatch.schemas.output.AvroResults;
import io.runwatch.schemas.output.IncidentRecords;
import io.runwatch.schemas.output.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drives the one {@link Monitor} from the ledgers' reports and people's acts, and publishes its results and its status. */
final class MonitorStage implements Stage<String, byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(MonitorStage.class);

    /** The first chunks of reports whose last has not come, by sender. */
    private static final String PARTIAL = "partial/";

    /** The last report taken from each sender. */
    private static final String APPLIED = "applied/";

    private static final Duration POLL = Duration.ofMillis(50);
    private static final long STATUS_AT_MOST_EVERY = Duration.ofSeconds(1).toMillis();
    private static final long STATUS_AT_LEAST_EVERY = Duration.ofSeconds(10).toMillis();

    /** Closing years at once would outlast the transaction, so it is done this long at a time. */
    private static final long WORK_NANOS = Duration.ofMillis(200).toNanos();

    private final Deployment deployment;
    private final Deserializer<IncidentAct> acts;
    private final MonitorListener listener;
    private final String settingsVersion;
    private final Map<Integer, Applied> applied = new HashMap<>();
    private final Map<String, List<byte[]>> partial = new HashMap<>();

    private final ProcessorContext<String, Outgoing> context;
    private final RecordStore store;
    private final StateGuard guard;
    private final Monitor monitor;
    private final Inbox inbox;
    private final PagingClock paging;
    private boolean isStatusStale;
    private long statusAt;
    private long workedAt;

    /** A report's number, and its offset in the tallies topic. */
    private record Applied(long number, long offset) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Partial(String sender, byte[] chunk) {}

    MonitorStage(
            Deployment deployment,
            Deserializer<IncidentAct> acts,
            InputLag lag,
            MonitorListener listener,
            ProcessorContext<String, Outgoing> context,
            Shelf shelf) {
        this.acts = acts;
        this.deployment = deployment;
        this.listener = listener;
        this.context = context;
        store = new RecordStore(shelf);
        Settings settings = deployment.settings();
        settingsVersion = settings.version();
        guard = new StateGuard(deployment, store);
        paging = new PagingClock(deployment.paging().orElse(PagingRules.WITHOUT_REMINDERS), store);
        monitor = new Monitor(
                settings,
                new AvroResults(
                        settings,
                        this::publish,
                        entry ->
                                forward(entry.getIncident(), deployment.topics().watchlist(), entry),
                        listener::cash),
                shelf);
        inbox = new Inbox(
                settings,
                monitor,
                shelf,
                deployment.topics().inputPartitions(deployment.partitions()).stream()
                        .map(TopicPartition::toString)
                        .toList());
        store.forEach(APPLIED, Applied.class, (key, last) -> applied.put((int) Shelf.number(key), last));
        store.forEach(
                PARTIAL,
                Partial.class,
                (key, part) -> partial.computeIfAbsent(part.sender, sender -> new ArrayList<>())
                        .add(part.chunk));
        Stream.of(
                        RunwatchTopology.tallies(context.applicationId()),
                        deployment.topics().acts())
                .forEach(topic -> lag.forget(new TopicPartition(topic, 0)));
        listener.assigned();
    }

    @Override
    public void save() {
        if (inbox.save()) {
            guard.save();
            isStatusStale = true;
        }
    }

    @Override
    public void process(Record<String, byte[]> record) {
        RecordMetadata position = context.recordMetadata().orElseThrow();
        if (deployment.topics().acts().equals(position.topic())) {
            takeAct(record, position);
        } else {
            takeReport(record, position.offset());
        }
    }

    private void takeAct(Record<String, byte[]> record, RecordMetadata position) {
        try {
            Optional.ofNullable(acts.deserialize(position.topic(), record.headers(), record.value()))
                    .flatMap(IncidentRecords::toAct)
                    .ifPresent(monitor::take);
            inbox.touch();
        } catch (SerializationException e) {
            LOG.warn("skipped offset {} of {}: {}", position.offset(), position.topic(), e.getMessage());
        }
    }

    private void takeReport(Record<String, byte[]> record, long offset) {
        ReportKey key = ReportKey.parse(record.key());
        if (key.number() != ReportKey.WITHOUT_TALLIES && isRepeat(key, offset)) {
            return;
        }
        String sender = String.valueOf(key.sender());
        List<byte[]> chunks = partial.computeIfAbsent(sender, first -> new ArrayList<>());
        chunks.add(record.value());
        if (Chunks.following(record.value()) > 0) {
            store.put(partialKey(sender, chunks.size() - 1), new Partial(sender, record.value()));
            return;
        }
        IntStream.range(0, chunks.size() - 1).forEach(index -> store.delete(partialKey(sender, index)));
        partial.remove(sender);
        inbox.receive(Chunks.join(chunks));
        if (key.number() != ReportKey.WITHOUT_TALLIES) {
            Applied last = new Applied(key.number(), offset);
            applied.put(key.sender(), last);
            store.put(Shelf.key(APPLIED, key.sender()), last);
        }
        // The cached clock stands still during a batch of records, so a batch gets one spell of work.
        if (workedAt != context.currentSystemTimeMs()) {
            work();
        }
    }

    /** A store that has been lost whole has no checksum left to fail, but then the reports' numbers jump. */
    private boolean isRepeat(ReportKey key, long offset) {
        Applied last = applied.getOrDefault(key.sender(), new Applied(0, -1));
        if (key.number() <= last.number && offset <= last.offset) {
            return true;
        }
        if (key.number() != last.number + 1) {
            throw new UnreadableState(
                    "ledger " + key.sender() + " sent report " + key.number() + " where " + (last.number + 1)
                            + " was due, so a changelog or the tallies topic has lost records; run runwatch check, and then runwatch reset");
        }
        return false;
    }

    @Override
    public void close() {
        listener.revoked();
    }

    @Override
    public Duration interval() {
        return POLL;
    }

    @Override
    public void punctuate(long now) {
        work();
        monitor.closedUntil().ifPresent(closed -> remind(closed, now));
        long age = now - statusAt;
        if (age >= STATUS_AT_LEAST_EVERY || (isStatusStale && age >= STATUS_AT_MOST_EVERY)) {
            publishStatus();
        }
    }

    private void remind(Instant closedUntil, long now) {
        paging.observe(closedUntil, now);
        for (String incident : monitor.unanswered()) {
            if (paging.isReminderDue(incident, closedUntil, now)) {
                monitor.remind(incident);
                inbox.touch();
            }
        }
    }

    private void work() {
        boolean wasFinished = inbox.isFinished();
        long deadline = System.nanoTime() + WORK_NANOS;
        while (inbox.step()) {
            if (System.nanoTime() - deadline > 0) {
                workedAt = context.currentSystemTimeMs();
                break;
            }
        }
        if (inbox.isFinished() && !wasFinished) {
            publishStatus();
            listener.finished();
        }
    }

    private void publish(Table table, SpecificRecord record) {
        if (record instanceof IncidentChange change) {
            paging.observe(change.getTime(), context.currentSystemTimeMs());
            paging.told(change, context.currentSystemTimeMs());
        }
        forward(table.keyOf(record), deployment.topics().of(table), record);
    }

    private void publishStatus() {
        statusAt = context.currentSystemTimeMs();
        isStatusStale = false;
        Counts counts = monitor.tallies().counts();
        MonitorStatus status = new MonitorStatus();
        status.setPublishedAt(Instant.ofEpochMilli(statusAt));
        monitor.closedUntil().ifPresent(status::setClosedUntil);
        inbox.clock().newestEvent().ifPresent(status::setNewestEvent);
        inbox.clock().lastEventAt().ifPresent(status::setLastEventAt);
        status.setSlowestPartition(inbox.clock().slowestPartition());
        status.setAccepted(counts.accepted());
        status.setDuplicates(counts.duplicates());
        status.setRejected(counts.rejected());
        status.setLate(counts.late());
        status.setHeld(inbox.clock().heldEvents());
        status.setBalanceMismatches(counts.mismatches());
        status.setZone(deployment.settings().get(ModelSettings.ZONE).getId());
        status.setCurrency(deployment.settings().get(ModelSettings.CURRENCY).currency());
        status.setSettingsVersion(settingsVersion);
        List<Risk> present = monitor.present();
        status.setToday(present.stream().map(AvroResults::toRecord).toList());
        status.setPresentSince(paging.present().orElse(null));
        status.setFunding(present.stream()
                .flatMap(risk -> AvroResults.planOf(risk).stream())
                .toList());
        status.setIncidents(monitor.incidentSummaries());
        forward("status", deployment.topics().status(), status);
    }

    private void forward(String key, String topic, SpecificRecord record) {
        context.forward(new Record<>(key, new Outgoing.Published(topic, record), context.currentSystemTimeMs()));
    }

    private static String partialKey(String sender, int index) {
        return Shelf.key(PARTIAL + sender + "/", index);
    }
}
