package io.runwatch.app.topology;

import static io.runwatch.app.fixture.ExhaustedBank.heartbeat;
import static io.runwatch.app.fixture.ExhaustedBank.history;
import static io.runwatch.app.fixture.ExhaustedBank.texts;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.ExhaustedBank;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.Pager;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.model.event.Event;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagingClockTest {
    @TempDir
    Path folder;

    private final Instant yesterday = Instant.now().minus(Duration.ofDays(1));

    @Test
    void havingReachedThePresentOutlastsEveryRecordThatShowedIt() throws Exception {
        try (Pager pager = new Pager();
                TestBank bank = new TestBank(SharedCluster.CLUSTER, "present", 1, folder)) {
            bank.settings.putAll(ExhaustedBank.settings(pager));
            pager.open();
            List<Event> events = history(yesterday);
            bank.send(List.of(events.get(0), events.get(1), heartbeat(yesterday.plusSeconds(300))));
            bank.settings.put("paging.max.age", "25h");
            bank.startHere();
            bank.awaitStatus(status -> status.getPresentSince() != null);
            bank.stopHere();
            // As after a day's outage, once compaction has taken the statuses.
            bank.settings.remove("paging.max.age");
            try (Admin admin = Admin.create(bank.kafka.adminConfig())) {
                admin.deleteTopics(List.of(bank.topics().status())).all().get();
            }
            TestBank.eventually().until(() -> !bank.kafka.exists(bank.topics().status()));
            bank.send(events.subList(2, events.size()));

            URI console = bank.startHere().display().address();

            TestBank.eventually()
                    .until(() -> pager.taken("json").size() == 1 && texts(pager).size() == 1);
            assertThat(Http.get(console.resolve("api/v1/status")).body()).contains("\"paging\":true");
        }
    }
}
