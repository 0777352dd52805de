package io.runwatch.cli.bridge;

import static io.runwatch.app.fixture.SharedCluster.CLUSTER;
import static io.runwatch.app.fixture.SharedCluster.KAFKA;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.cli.Invocation;
import io.runwatch.cli.interop.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ResumedProduceTest {
    @TempDir
    Path folder;

    @Test
    void filesGoOnAfterWhatWasSentUnlessThatDiffers() throws IOException {
        assertThat(produce(10, "1")).contains("Sent 10 events").doesNotContain("sent before");
        assertThat(produce(25, "1")).contains("The first 10 events were sent before", "Sent 15 events");
        assertThat(produce(25, "1")).contains("Sent 0 events");
        assertThat(RawTopics.read(KAFKA, "resumed")).hasSize(25);

        assertThat(produce(25, "1", "--again")).contains("Sent 25 events");
        assertThat(produce(25, "2")).contains("Sent 25 events");
    }

    /** A fee on each of so many days; the second is of {@code second}. */
    private String produce(int days, String second, String... flags) throws IOException {
        Path file = Files.writeString(
                folder.resolve("events.csv"),
                IntStream.rangeClosed(1, days)
                        .mapToObj(day -> "2025-03-%02d,a,FEE,%s\n".formatted(day, day == 2 ? second : "1"))
                        .collect(Collectors.joining("", "time,account,type,amount\n", "")));
        Invocation run = Invocation.runwatch(Stream.concat(
                        Stream.of(
                                "produce",
                                file,
                                "--topic",
                                "resumed",
                                "--partitions",
                                1,
                                "--bootstrap-server",
                                CLUSTER.bootstrapServers(),
                                "--schema-registry",
                                CLUSTER.registryUrl()),
                        Stream.of(flags))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    @Test
    void aSendingThatIsKilledGoesOnWithinTheDaysInWhichRepeatsAreKnown() throws Exception {
        int days = 1500;
        LocalDate first = LocalDate.of(2020, 1, 1);
        Path file = Files.writeString(
                folder.resolve("long.csv"),
                IntStream.range(0, days)
                        .mapToObj(day -> first.plusDays(day) + ",k,FEE,1\n")
                        .collect(Collectors.joining("", "time,account,type,amount\n", "")));
        Object[] command = {
            "produce",
            file,
            "--topic",
            "killed",
            "--partitions",
            1,
            "--bootstrap-server",
            CLUSTER.bootstrapServers(),
            "--schema-registry",
            CLUSTER.registryUrl()
        };
        try (Admin admin = Admin.create(KAFKA.adminConfig());
                Program sending = Program.runwatch(folder, Map.of(), command)) {
            var end = Map.of(new TopicPartition("killed", 0), OffsetSpec.latest());
            while (!admin.listTopics().names().get().contains("killed")
                    || admin.listOffsets(end)
                                    .all()
                                    .get()
                                    .values()
                                    .iterator()
                                    .next()
                                    .offset()
                            < 30) {
                sending.requireAlive();
                Thread.sleep(5);
            }
            sending.kill();
        }

        assertThat(Invocation.runwatch(command).out())
                .contains("were sent before")
                .doesNotContain("Sent 0 events");
        assertThat(RawTopics.read(KAFKA, "killed")).hasSizeBetween(days, days + 3);
    }
}
