package io.runwatch.app.topology;

import static java.util.Objects.requireNonNull;

import io.runwatch.avro.IncidentAct;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.progress.Inbox;
import io.runwatch.model.progress.Progress;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Tallies;
import io.runwatch.schemas.output.Rejections;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EraseRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Drives one {@link Ledger}, and reports its tallies and progress to the monitor with each commit. */
final class LedgerStage implements Stage<byte[], InputRecords> {
    private static final String REPORTS = "reports";

    /** Tallies are sent this often between commits too, while they are small and still in the processor's cache. */
    private static final int MOST_RECORDS_PER_REPORT = 4000;

    private static final Duration IDLE_CHECK = Duration.ofMillis(250);

    private final Deployment deployment;
    private final InputLag lag;
    private final Tallies tallies = new Tallies();
    private final Map<String, Input> inputs = new LinkedHashMap<>();

    private final ProcessorContext<String, Outgoing> context;
    private final RecordStore store;
    private final StateGuard guard;
    private final Ledger ledger;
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
        keys = new KeyCheck(deployment.settings().get(ModelSettings.UNIT), ledger::holds);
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

    private Input inputOf(DecodedRecord record) {
        return requireNonNull(inputs.get(record.raw().topic()));
    }

    private void process(DecodedRecord record) {
        Input input = inputOf(record);
        input.lastProcessed = record.raw().offset();
        if (record.decoded() instanceof Decoded.Valid valid) {
            Booking booking = book(valid.event(), record);
            if (booking instanceof Booking.Accepted) {
                // The clock that stamped the record may be a little ahead.
                input.newest = Math.max(input.newest, Math.min(valid.event().time(), context.currentSystemTimeMs()));
                input.hasNews = true;
            } else if (booking instanceof Booking.Rejected rejected) {
                reject(record, input, rejected.reason());
            }
        } else if (record.decoded() instanceof Decoded.Invalid invalid) {
            EraseRequest.of(record.raw().key(), record.raw().headers()).ifPresentOrElse(this::erase, () -> {
                ledger.rejectUnread();
                reject(record, input, invalid.reason());
            });
        }
        if (++unreported >= MOST_RECORDS_PER_REPORT) {
            report(List.of());
        }
    }

    private Booking book(Event event, DecodedRecord record) {
        Optional<String> untimely = record.timingProblem();
        if (untimely.isPresent()) {
            return ledger.reject(event.withTime(0), untimely.get());
        }
        Optional<String> problem = keys.problem(event, record.raw().key());
        return problem.isEmpty() ? ledger.book(event) : ledger.reject(event, problem.get());
    }

    private void reject(DecodedRecord record, Input input, String reason) {
        forward(
                input.partition.toString(),
                new Outgoing.Published(
                        deployment.topics().rejected(),
                        Rejections.of(
                                input.partition,
                                input.lastProcessed,
                                reason,
                                record.raw().key(),
                                record.raw().value(),
                                record.raw().headers())));
    }

    /** The answer names the request, and nobody. */
    private void erase(EraseRequest request) {
        IncidentAct answer = request.answer(
                Instant.ofEpochMilli(context.currentSystemTimeMs()),
                context.taskId().partition(),
                ledger.erase(request.kind(), request.id()));
        forward(answer.getSubject(), new Outgoing.Published(deployment.topics().acts(), answer));
    }

    @Override
    public void save() {
        if (inputs.values().stream().anyMatch(input -> input.lastProcessed >= 0)) {
            guard.save();
        }
        report(List.of());
        ledger.save();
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
        for (Input input : inputs.values()) {
            if (input.hasNews || input.lastNewsAt == 0) {
                input.lastNewsAt = now;
            }
            long caughtUpAt =
                    lag.caughtUpAt(input.partition, input.lastProcessed).orElse(0);
            long since = caughtUpAt - deployment.idleTimeout().toMillis();
            if (caughtUpAt > input.reportedUpTo && (deployment.isBounded() || since >= input.lastNewsAt)) {
                String name = input.partition.toString();
                idle.add(deployment.isBounded() ? new Progress.Finished(name) : new Progress.Idle(name, since));
                input.reportedUpTo = caughtUpAt;
            }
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
        for (byte[] chunk : Chunks.cut(Inbox.report(tallies, progress))) {
            forward(key.toString(), new Outgoing.ReportChunk(chunk));
        }
        tallies.clear();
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
