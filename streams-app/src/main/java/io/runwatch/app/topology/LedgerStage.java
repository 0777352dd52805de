package io.runwatch.app.topology;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.topology.HeldRecords.Origin;
import io.runwatch.avro.IncidentAct;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.progress.DayEnd;
import io.runwatch.model.progress.Inbox;
import io.runwatch.model.progress.Progress;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Tallies;
import io.runwatch.schemas.output.Rejections;
import io.runwatch.schemas.wire.DayMarker;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EraseRequest;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Drives one {@link Ledger}, and reports its tallies and progress to the monitor with each commit. */
final class LedgerStage implements Stage<byte[], InputRecords> {
    private static final String REPORTS = "reports";

    /** Tallies are sent this often between commits too, while they are small and still in the processor's cache. */
    private static final int MOST_RECORDS_PER_REPORT = 4000;

    private static final Duration IDLE_CHECK = Duration.ofMillis(250);

    /** How far the clock of a sender that completes a day may be ahead. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    private final Deployment deployment;
    private final InputLag lag;
    private final Tallies tallies = new Tallies();
    private final Map<String, Input> inputs = new LinkedHashMap<>();
    private final List<DayEnd> dayEnds = new ArrayList<>();

    private final ProcessorContext<String, Outgoing> context;
    private final RecordStore store;
    private final StateGuard guard;
    private final Ledger ledger;
    private final HeldRecords held;
    private final KeyCheck keys;
    private final TopicMerge topics;
    private int unreported;
    private long reports;

    private record Reports(long sent) {}

    LedgerStage(
            Deployment deployment,
            InputLag lag,
            TopicMerge.Waiting waiting,
            ProcessorContext<String, Outgoing> context,
            Shelf shelf) {
        this.deployment = deployment;
        this.lag = lag;
        this.context = context;
        store = new RecordStore(shelf);
        guard = new StateGuard(deployment, store);
        reports = store.get(REPORTS, Reports.class).map(Reports::sent).orElse(0L);
        ledger = new Ledger(deployment.settings(), tallies, shelf, deployment.partitions() > 1);
        // A ledger tallies its accounts anew if their settings have changed.
        unreported = tallies.firstTick() == Long.MAX_VALUE ? 0 : 1;
        held = new HeldRecords(
                deployment.settings(), context.taskId().partition(), ledger, tallies, store, this::release);
        keys = new KeyCheck(
                deployment.settings().get(ModelSettings.UNIT), account -> ledger.holds(account) || held.holds(account));
        for (String topic : deployment.topics().inputs()) {
            TopicPartition partition =
                    new TopicPartition(topic, context.taskId().partition());
            lag.forget(partition);
            inputs.put(topic, new Input(partition));
        }
        topics = new TopicMerge(
                inputs.values().stream().map(input -> input.partition).toList(), waiting, store);
    }

    @Override
    public void process(Record<byte[], InputRecords> batch) {
        List<DecodedRecord> records = topics.merge(batch.value());
        List<Event> events = new ArrayList<>(records.size());
        for (DecodedRecord record : records) {
            if (record.decoded() instanceof Decoded.Valid valid) {
                events.add(valid.event());
            }
        }
        ledger.expect(events);
        records.forEach(this::process);
        // Its last records may have been booked before a restart.
        List<DecodedRecord> handed = batch.value().records();
        Input input = inputOf(handed.get(0));
        input.lastProcessed = Math.max(
                input.lastProcessed, handed.get(handed.size() - 1).raw().offset());
    }

    private Input firstInput() {
        return inputs.values().iterator().next();
    }

    private Input inputOf(DecodedRecord record) {
        return requireNonNull(inputs.get(record.raw().topic()));
    }

    private void process(DecodedRecord record) {
        Input input = inputOf(record);
        input.lastProcessed = record.raw().offset();
        if (record.decoded() instanceof Decoded.Valid valid) {
            take(valid.event(), record, input);
        } else if (record.decoded() instanceof Decoded.Invalid invalid) {
            ConsumerRecord<byte[], byte[]> raw = record.raw();
            EraseRequest.of(raw.key(), raw.headers())
                    .ifPresentOrElse(
                            this::erase,
                            () -> DayMarker.of(raw.headers())
                                    .ifPresentOrElse(
                                            marker -> completeDay(marker, raw, input),
                                            () -> rejectUnread(raw, invalid.reason())));
        }
        if (++unreported >= MOST_RECORDS_PER_REPORT) {
            report(List.of());
        }
    }

    private void take(Event event, DecodedRecord record, Input input) {
        Optional<String> untimely = record.timingProblem();
        Optional<String> problem = untimely.isPresent()
                ? untimely
                : keys.problem(event, record.raw().key());
        if (problem.isPresent()) {
            ledger.reject(untimely.isPresent() ? event.withTime(0) : event, problem.get());
            reject(Origin.of(record.raw()), problem.get());
        } else if (held.admit(event, record.raw()) && book(event, input) instanceof Booking.Rejected rejected) {
            reject(Origin.of(record.raw()), rejected.reason());
        }
    }

    /** Its topic may no longer be an input. */
    private void release(Event event, Origin origin) {
        unreported++;
        if (book(event, inputs.getOrDefault(origin.topic(), firstInput())) instanceof Booking.Rejected rejected) {
            reject(origin, rejected.reason());
        }
    }

    private Booking book(Event event, Input input) {
        Booking booking = ledger.book(event);
        if (booking instanceof Booking.Accepted) {
            // The clock that stamped the record may be a little ahead.
            input.newest = Math.max(input.newest, Math.min(event.time(), context.currentSystemTimeMs()));
            input.hasNews = true;
        }
        return booking;
    }

    private void completeDay(DayMarker marker, ConsumerRecord<byte[], byte[]> record, Input input) {
        long midnight = marker.end(deployment.settings().get(ModelSettings.ZONE));
        long now = context.currentSystemTimeMs();
        if (midnight > Math.min(record.timestamp(), now) + CLOCK_SKEW.toMillis()) {
            rejectUnread(
                    record, "it says that " + marker.date() + " is complete, but that day had not ended in bank time");
        } else {
            held.follow(midnight);
            dayEnds.add(new DayEnd(input.partition.toString(), midnight, now));
        }
    }

    private void rejectUnread(ConsumerRecord<byte[], byte[]> record, String reason) {
        ledger.rejectUnread();
        reject(Origin.of(record), reason);
    }

    private void reject(Origin record, String reason) {
        TopicPartition source =
                new TopicPartition(record.topic(), context.taskId().partition());
        Headers headers = new RecordHeaders().add(WireFormat.SCHEMA_ID_HEADER, record.schemaId());
        forward(
                source.toString(),
                new Outgoing.Published(
                        deployment.topics().rejected(),
                        Rejections.of(source, record.offset(), reason, record.key(), record.value(), headers)));
    }

    /** The answer names the request, and nobody. */
    private void erase(EraseRequest request) {
        IncidentAct answer = request.answer(
                Instant.ofEpochMilli(context.currentSystemTimeMs()),
                context.taskId().partition(),
                Math.max(ledger.erase(request.kind(), request.id()), held.erase(request) ? 1 : 0));
        forward(answer.getSubject(), new Outgoing.Published(deployment.topics().acts(), answer));
    }

    @Override
    public void save() {
        if (inputs.values().stream().anyMatch(input -> input.lastProcessed >= 0)) {
            guard.save();
        }
        report(List.of());
        ledger.save();
        held.save();
        topics.save();
    }

    @Override
    public Duration interval() {
        return IDLE_CHECK;
    }

    /** Reports the inputs that are idle. */
    @Override
    public void punctuate(long now) {
        List<Progress> idle = new ArrayList<>();
        int quiet = 0;
        for (Input input : inputs.values()) {
            if (input.hasNews || input.lastNewsAt == 0) {
                input.lastNewsAt = now;
            }
            long caughtUpAt =
                    lag.caughtUpAt(input.partition, input.lastProcessed).orElse(0);
            long since = caughtUpAt - deployment.idleTimeout().toMillis();
            boolean isQuiet = caughtUpAt > 0 && (deployment.isBounded() || since >= input.lastNewsAt);
            quiet += isQuiet ? 1 : 0;
            if (isQuiet && caughtUpAt > input.reportedUpTo) {
                String name = input.partition.toString();
                idle.add(deployment.isBounded() ? new Progress.Finished(name) : new Progress.Idle(name, since));
                input.reportedUpTo = caughtUpAt;
            }
        }
        if (!held.isEmpty() && deployment.isBounded()) {
            if (quiet == inputs.size()) {
                held.releaseAll();
            } else {
                idle.clear();
            }
        } else if (!held.isEmpty() && quiet == inputs.size()) {
            lag.newestEvent().ifPresent(held::follow);
        }
        report(idle);
    }

    /** Sends the tallies so far, the progress that they stand for, and then {@code more}. */
    private void report(List<Progress> more) {
        if (unreported == 0 && more.isEmpty()) {
            return;
        }
        long now = context.currentSystemTimeMs();
        List<Progress> progress = new ArrayList<>();
        for (Input input : inputs.values()) {
            if (input.hasNews) {
                progress.add(new Progress.Reached(input.partition.toString(), input.newest, now));
                input.lastNewsAt = now;
                input.hasNews = false;
            }
        }
        progress.addAll(more);
        if (unreported > 0) {
            reports++;
            store.put(REPORTS, new Reports(reports));
        }
        ReportKey key =
                new ReportKey(context.taskId().partition(), unreported > 0 ? reports : ReportKey.WITHOUT_TALLIES);
        for (byte[] chunk : Chunks.cut(Inbox.report(
                tallies, progress, dayEnds, held.summary(firstInput().partition.toString())))) {
            forward(key.toString(), new Outgoing.ReportChunk(chunk));
        }
        tallies.clear();
        dayEnds.clear();
        unreported = 0;
    }

    /** A new record has none of the input's headers, and the time of writing, so that retention spares it. */
    private void forward(String key, Outgoing value) {
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()));
    }

    /** One input partition of this task. Times are epoch milliseconds. */
    private static final class Input {
        final TopicPartition partition;
        long lastProcessed = -1;
        long newest;

        /** Whether an event was accepted since the last report. Repeats and rejects do not hold time back. */
        boolean hasNews;

        long lastNewsAt;
        long reportedUpTo;

        Input(TopicPartition partition) {
            this.partition = partition;
        }
    }
}
