package io.runwatch.cli.live;

import static io.runwatch.app.fixture.ExhaustedBank.heartbeat;
import static io.runwatch.app.fixture.ExhaustedBank.history;
import static io.runwatch.app.fixture.ExhaustedBank.texts;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.ExhaustedBank;
import io.runwatch.app.fixture.Pager;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.service.Reset;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on an incident of a real monitor, whose bank's reserves ran out yesterday. */
class IncidentTest {
    private static final String NOTE = "=1+1 <b>Line drawn</b>";

    @TempDir
    Path folder;

    private final Instant now = Instant.now();
    private final Instant yesterday = now.minus(Duration.ofDays(1));

    @Test
    void aCriticalIncidentPagesAtThePresentAndUntilItIsAcknowledgedThroughAKillAndAReset() throws Exception {
        try (Pager pager = new Pager();
                CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "paged", 1, folder)) {
            bank.settings.putAll(ExhaustedBank.settings(pager));
            bank.settings.put("paging.remind", "2s");
            bank.send(history(yesterday));
            Instance killed = bank.startProcess("killed");
            TestBank.eventually()
                    .until(() -> killed.get("/api/v1/status").body().contains("Reserves are gone"));
            assertThat(killed.get("/api/v1/status").body()).contains("\"paging\":false");

            bank.send(List.of(heartbeat(now.minusSeconds(600))));
            TestBank.eventually().until(() -> killed.get("/api/v1/pages").body().contains("ConnectException"));
            killed.program().kill();
            pager.open();
            try (Resources resources = new Resources()) {
                URI console = bank.startHere(resources).display().address();
                TestBank.eventually().until(() -> texts(pager).stream().anyMatch(text -> text.contains("(reminder)")));
                assertThat(texts(pager).get(0)).contains("Reserves are gone", "exhausted, by USD 50");
                TestBank.eventually().until(() -> pager.taken("json").size() == 1);

                String id = bank.alerts().get(0).getIncident();
                assertThat(bank.run("incident", "list", "--url", console).out()).startsWith(id + "  critical, firing");
                assertThat(bank.run("incident", "watchlist", "--url", console).out())
                        .contains("," + id + ",taken,1,big-secret,all,150.00,");
                assertThat(bank.run(
                                        "incident",
                                        "acknowledge",
                                        id,
                                        "--name",
                                        "Night desk",
                                        "--note",
                                        NOTE,
                                        "--url",
                                        console)
                                .err())
                        .isEmpty();
                TestBank.eventually()
                        .until(() -> texts(pager).stream()
                                .anyMatch(text -> text.endsWith("Acknowledged by Night desk: " + NOTE)));
                assertThat(Instance.get(console, "/metrics").body())
                        .contains("state=\"acknowledged\"")
                        .doesNotContain("big-secret");
                assertThat(texts(pager).toString() + bank.committed()).doesNotContain("big-secret");
            }
            assertTheWatchlistExpires(bank);

            int before = texts(pager).size();
            Reset.run(bank.configuration().settings(), bank.kafka, true);
            Resources.delete(folder.resolve("here"));
            bank.startHere();
            TestBank.eventually().until(() -> pager.taken("json").size() == 2);
            TestBank.eventually()
                    .until(() -> texts(pager).stream().skip(before).anyMatch(text -> text.startsWith("ACKNOWLEDGED")));
        }
    }

    private static void assertTheWatchlistExpires(CommandBank bank) throws Exception {
        ConfigResource topic =
                new ConfigResource(ConfigResource.Type.TOPIC, bank.topics().watchlist());
        try (Admin admin = Admin.create(bank.kafka.adminConfig())) {
            assertThat(admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("retention.ms")
                            .value())
                    .isEqualTo("604800000");
        }
    }
}
