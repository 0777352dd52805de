package io.runwatch.cli.replay;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.app.board.Board;
import io.runwatch.app.files.ResultFiles;
import io.runwatch.app.report.FeedReview;
import io.runwatch.app.report.OpenMetrics;
import io.runwatch.app.report.Report;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.WatchlistEntry;
import io.runwatch.cli.Version;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.tally.Counts;
import io.runwatch.producers.files.Row;
import io.runwatch.research.whatif.CashFile;
import io.runwatch.schemas.output.RecordSink;
import io.runwatch.schemas.output.Table;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Everything that one pass of a replay writes into a folder. */
final class ReplayOutput implements RecordSink, Closeable {
    private final Path folder;
    private final Configuration configuration;
    private final LocalDate from;
    private final LocalDate to;
    private final ResultFiles files;
    private final FeedReview review;
    private final Board board = Board.unbounded();
    private final Map<String, AlertChange> fired = new LinkedHashMap<>();

    /** At the last close that is reported. */
    private volatile @Nullable CashPosition cash;

    /** Reports the days from {@code from} to {@code to}, both included. */
    ReplayOutput(Path folder, Configuration configuration, LocalDate from, LocalDate to) throws IOException {
        this.folder = folder;
        this.configuration = configuration;
        this.from = from;
        this.to = to;
        files = new ResultFiles(folder, configuration.model());
        review = new FeedReview(configuration.model());
    }

    @Override
    public void accept(Table table, SpecificRecord record) {
        if (!isReported(record)) {
            return;
        }
        files.accept(table, record);
        board.accept(table, record);
        review.accept(table, record);
        if (record instanceof AlertChange alert && alert.getState().equals("firing")) {
            fired.put(alert.getId(), alert);
        }
    }

    void accept(WatchlistEntry entry) {
        if (isReported(entry)) {
            files.accept(entry);
        }
    }

    private boolean isReported(SpecificRecord record) {
        SpecificRecordBase fields = (SpecificRecordBase) record;
        // A time is the end of its tick, so midnight belongs to the day before.
        LocalDate date = fields.hasField("time")
                ? LocalDate.ofInstant(((Instant) fields.get("time")).minusMillis(1), zone())
                : (LocalDate) fields.get("date");
        return !date.isBefore(from) && !date.isAfter(to);
    }

    void reject(Row row, String reason) {
        reject(row.source(), row.position(), reason, row.raw());
    }

    void reject(String source, long position, String reason, String raw) {
        files.reject(source, position, reason, raw);
        review.noteRejection(reason);
    }

    /** Notes an event that has been read. */
    void note(Event event) {
        review.note(event);
    }

    void note(CashPosition position) {
        Instant now = Instant.ofEpochMilli(position.now());
        LocalDate date = LocalDate.ofInstant(now.minusMillis(1), zone());
        if (!date.isBefore(from) && !date.isAfter(to) && !date.equals(LocalDate.ofInstant(now, zone()))) {
            cash = position;
        }
    }

    private ZoneId zone() {
        return configuration.model().get(ModelSettings.ZONE);
    }

    /** The last firing change of each alert. */
    Collection<AlertChange> fired() {
        return fired.values();
    }

    /** Writes the summary and the report, and the metrics for a backfill if asked. */
    void finish(Counts counts, boolean withOpenMetrics) throws IOException {
        JsonMapper json = new JsonMapper();
        ObjectNode summary = json.createObjectNode()
                .put("version", Version.number())
                .put("read", counts.read())
                .put("accepted", counts.accepted())
                .put("duplicates", counts.duplicates())
                .put("rejected", counts.rejected())
                .put("late", counts.late())
                .put("balance_mismatches", counts.mismatches())
                .put("mismatched", review.mismatched())
                .put("settings_version", configuration.model().version());
        configuration.model().printable().forEach(summary.putObject("settings")::put);
        Files.writeString(
                folder.resolve("summary.json"),
                json.writerWithDefaultPrettyPrinter().writeValueAsString(summary) + "\n");
        Report.write(
                board,
                configuration.settings(),
                counts,
                review.answers(counts),
                Version.number(),
                folder.resolve("report.html"));
        CashFile.write(folder, cash);
        if (withOpenMetrics) {
            OpenMetrics.write(board, configuration.settings(), folder.resolve("metrics.om"));
        }
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
