package io.runwatch.cli.live;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.runwatch.app.service.CommittedOutput;
import io.runwatch.avro.Rejection;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.settings.ClusterOptions;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.cli.simulate.EventColumns;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.text.SpreadsheetText;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists rejected records in a form that can be corrected and sent again. */
@Command(
        name = "rejected",
        description =
                "Lists the rejected records as CSV, with the event's own columns where it could be decoded. Correct that file and send it with produce, or mend the cause and use --resend.",
        footer = {"%nExample:", "  runwatch rejected > rejected.csv"})
public final class RejectedCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Only those whose reason contains this.")
    private String reason = "";

    @Option(
            names = "--resend",
            description =
                    "Send those that now decode to the input topic again, with the right key, instead of listing them.")
    private boolean resend;

    private long seen;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = settings.load(cluster.flags());
        PrintWriter out = spec.commandLine().getOut();
        try (Resources resources = new Resources()) {
            configuration.kafka().check();
            WireFormat wire = resources.add(configuration.wire(), WireFormat::close);
            wire.check();
            if (!resend) {
                list(configuration, wire, out);
                return ExitStatus.DONE;
            }
            EventSender sender = Clusters.sender(configuration, resources);
            // Sent only afterwards, so that one rejected again is not read again.
            List<Event> events = new ArrayList<>();
            forEach(configuration, wire, (rejection, event) -> event.ifPresent(events::add));
            events.sort(Comparator.comparingLong(Event::time));
            events.forEach(sender::send);
            sender.flush();
            out.printf(Locale.ROOT, "Sent %,d of %,d rejected records again.%n", sender.sent(), seen);
            return sender.sent() == seen ? ExitStatus.DONE : ExitStatus.ROWS_REJECTED;
        }
    }

    private void list(Configuration configuration, WireFormat wire, PrintWriter out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        EventColumns columns = new EventColumns(
                configuration.model().get(ModelSettings.ZONE),
                configuration.model().get(ModelSettings.CURRENCY));
        csv.writeRecord(Stream.of(
                        List.of("source", "position", "reason"),
                        EventColumns.NAMES,
                        List.of("raw_base64"),
                        EventColumns.CUSTOMER_NAMES,
                        EventColumns.ORDER_NAMES)
                .flatMap(List::stream)
                .toList());
        forEach(configuration, wire, (rejection, event) -> {
            List<String> row = new ArrayList<>(List.of(
                    SpreadsheetText.guard(rejection.getSource()),
                    String.valueOf(rejection.getPosition()),
                    SpreadsheetText.guard(rejection.getReason())));
            row.addAll(event.map(columns::guarded).orElse(Collections.nCopies(EventColumns.NAMES.size(), "")));
            row.add(SpreadsheetText.guard(Base64.getEncoder().encodeToString(bytes(rejection.getRaw()))));
            row.addAll(event.map(EventColumns::customerCells).orElse(List.of("", "")));
            row.addAll(event.map(columns::orderCells).orElse(List.of("", "")));
            csv.writeRecord(row);
        });
        csv.flush();
    }

    private void forEach(Configuration configuration, WireFormat wire, BiConsumer<Rejection, Optional<Event>> action) {
        EventDecoder decoder = wire.eventDecoder();
        String input = configuration.topics().inputs().get(0);
        new CommittedOutput(configuration.kafka(), wire)
                .forEach(configuration.topics().rejected(), Rejection.class, rejection -> {
                    if (rejection.getReason().contains(reason)) {
                        RecordHeaders headers = new RecordHeaders();
                        if (rejection.getSchemaIdHeader() != null) {
                            headers.add(WireFormat.SCHEMA_ID_HEADER, bytes(rejection.getSchemaIdHeader()));
                        }
                        seen++;
                        Decoded decoded = decoder.decode(input, headers, bytes(rejection.getRaw()));
                        action.accept(
                                rejection,
                                decoded instanceof Decoded.Valid valid ? Optional.of(valid.event()) : Optional.empty());
                    }
                });
    }

    private static byte[] bytes(ByteBuffer buffer) {
        return Arrays.copyOfRange(
                buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.arrayOffset() + buffer.limit());
    }
}
