package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.cli.ExitStatus;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.schemas.output.Table;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code replay --topic} beside a live monitor. */
class TopicReplayTest {
    private static final long DAY = Duration.ofDays(1).toMillis();

    @TempDir
    Path folder;

    @Test
    void eventsDatedAheadHideNoRunAndTheTopicsReplayAgrees() throws Exception {
        long now = System.currentTimeMillis();
        // It is about noon at the bank, whatever the hour of the test.
        ZoneOffset zone = ZoneOffset.ofHours(
                12 - Instant.ofEpochMilli(now).atZone(ZoneOffset.UTC).getHour());
        List<Event> history = new ArrayList<>();
        for (int days = 70; days > 0; days--) {
            for (int account = 0; account < 200; account++) {
                long time = now - days * DAY + account;
                history.add(
                        days == 70
                                ? Event.of("open", time, "a" + account, EventType.BALANCE, 1_000_000)
                                : Event.of("day" + days, time, "a" + account, EventType.WITHDRAWAL, 1000));
            }
        }
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "ahead", 1, folder)) {
            try (Admin admin = Admin.create(bank.kafka.adminConfig())) {
                admin.incrementalAlterConfigs(Map.of(
                                new ConfigResource(ConfigResource.Type.TOPIC, bank.input()),
                                List.of(new AlterConfigOp(
                                        new ConfigEntry(
                                                "message.timestamp.after.max.ms", String.valueOf(Long.MAX_VALUE)),
                                        AlterConfigOp.OpType.SET))))
                        .all()
                        .get();
            }
            bank.settings.putAll(Map.of("zone", zone.getId(), "calendar", "none", "tick", "1s", "grace", "1s"));
            bank.send(history);
            bank.startHere();
            bank.awaitStatus(status -> status.getAccepted() == history.size());

            bank.send(List.of(Event.of("soon", now + Duration.ofMinutes(55).toMillis(), "a0", EventType.FEE, 100)));
            Event nextMonth = Event.of("next-month", now + 31 * DAY, "a1", EventType.FEE, 100);
            bank.rawProducer(Map.of())
                    .send(new ProducerRecord<>(
                            bank.input(),
                            0,
                            nextMonth.time(),
                            "a1".getBytes(StandardCharsets.UTF_8),
                            bank.wire.eventSerializer().serialize(bank.input(), nextMonth)))
                    .get();
            bank.send(IntStream.range(0, 100)
                    .mapToObj(account ->
                            Event.of("run", System.currentTimeMillis(), "a" + account, EventType.WITHDRAWAL, 900_000))
                    .toList());
            MonitorStatus status = bank.awaitStatus(latest -> {
                long time = System.currentTimeMillis();
                bank.send(List.of(Event.of("beat" + time, time, "heartbeat", EventType.BALANCE, 0)));
                return latest.getToday().get(0).getDrains() == 100;
            });

            assertThat(status.getClosedUntil()).isBefore(Instant.now());
            assertThat(List.of(status.getRejected(), status.getLate())).containsExactly(1L, 0L);
            assertThat(bank.committed().get(Table.BANK)).hasSize(70);
            AlertChange page = TestBank.eventually()
                    .until(
                            () -> bank.alerts().stream()
                                    .filter(alert -> alert.getMessage().startsWith("Run on the bank"))
                                    .findFirst(),
                            Optional::isPresent)
                    .orElseThrow();
            Path out = folder.resolve("replayed");
            assertThat(bank.run("replay", "--topic", bank.input(), "--out", out).status())
                    .isEqualTo(ExitStatus.ROWS_REJECTED);
            assertThat(out.resolve("bank.csv")).content().hasLineCount(1 + 71);
            assertThat(out.resolve("alerts.csv")).content().contains(page.getId(), page.getMessage());
        }
    }
}
