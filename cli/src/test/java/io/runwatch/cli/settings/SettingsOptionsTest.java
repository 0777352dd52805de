package io.runwatch.cli.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.Invocation;
import io.runwatch.cli.interop.Program;
import io.runwatch.model.Shared;
import io.runwatch.producers.topics.KafkaAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsOptionsTest {
    @TempDir
    Path folder;

    @Test
    void flagsBeatTheEnvironmentWhichBeatsTheFileAndSecretsStayHidden() throws Exception {
        Files.writeString(folder.resolve("token"), "opensesame-opensesame\n");
        Files.writeString(folder.resolve("bank.yaml"), """
                zone: Europe/Prague
                sigma:
                  window: 10
                baseline.gap: 3
                run.start: 0.0001
                http.token: ${file:token}
                """);
        Map<String, String> environment = Map.of(
                "RUNWATCH_ZONE",
                "Asia/Tokyo",
                "RUNWATCH_SIGMA_WINDOW",
                "20",
                "RUNWATCH_LCR_RATE_SMALL__BUSINESS",
                "0.25");

        String printed = Program.runwatch(
                        folder, environment, "settings", "--config", "bank.yaml", "--zone", "Europe/London")
                .succeed();

        assertThat(printed.lines())
                .contains(
                        "zone=Europe/London",
                        "sigma.window=20",
                        "baseline.gap=3",
                        "run.start=0.0001",
                        "tick=1m",
                        "lcr.rate.small-business=0.25",
                        "http.token=(hidden)");
    }

    @ParameterizedTest
    @CsvSource({
        "sigma.windows, sigma.window",
        "sasl.mechanizm, sasl.mechanism",
        "producer.linger.mss, producer.linger.ms",
        "schema.registry.uri, schema.registry.url"
    })
    void anUnknownSettingSuggestsTheNearest(String typed, String meant) {
        Invocation invocation = Invocation.runwatch("settings", "--set", typed + "=1");

        assertThat(invocation.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(invocation.err().strip())
                .isEqualTo("runwatch: unknown setting " + typed + "; did you mean " + meant + "?");
    }

    @Test
    void kafkaSettingsPassThroughWithOrWithoutTheirPrefix() {
        Configuration configuration = Configuration.of(
                Map.of("security.protocol", "SSL", "kafka.consumer.fetch.min.bytes", "9", "kafka.plugin.option", "x"));

        assertThat(configuration.kafka().consumerConfig())
                .containsEntry("security.protocol", "SSL")
                .containsEntry("fetch.min.bytes", "9")
                .containsEntry("plugin.option", "x");
    }

    @Test
    void aSettingWithAClientsPrefixGoesToThatClientAlone() {
        KafkaAccess kafka = Configuration.of(Map.of(
                        "consumer.fetch.min.bytes",
                        "9",
                        "producer.linger.ms",
                        "8",
                        "admin.retries",
                        "7",
                        "restore.consumer.fetch.min.bytes",
                        "6",
                        "topic.min.insync.replicas",
                        "2",
                        "schema.registry.basic.auth.user.info",
                        "a:b"))
                .kafka();

        assertThat(kafka.consumerConfig())
                .containsOnlyKeys("bootstrap.servers", "fetch.min.bytes")
                .containsValue("9");
        assertThat(kafka.producerConfig()).containsOnlyKeys("bootstrap.servers", "linger.ms");
        assertThat(kafka.adminConfig()).containsOnlyKeys("bootstrap.servers", "retries");
        assertThat(kafka.streamsConfig()).containsKeys("restore.consumer.fetch.min.bytes", "topic.min.insync.replicas");
    }

    @Test
    void theReferencePageHasEverySettingWithItsDefault() throws IOException {
        List<String> page = Files.readAllLines(Shared.root().resolve("docs/settings.md"));

        assertThat(Configuration.catalogue())
                .allSatisfy(setting -> assertThat(page)
                        .as(setting.key())
                        .anyMatch(line -> line.startsWith("| `" + setting.key() + "` | "
                                + (setting.fallback().isEmpty() ? "" : "`" + setting.fallback() + "`"))));
    }
}
