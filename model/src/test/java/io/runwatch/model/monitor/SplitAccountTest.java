package io.runwatch.model.monitor;

import static io.runwatch.model.event.EventType.CLOSE;
import static io.runwatch.model.event.EventType.DEPOSIT;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Published;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SplitAccountTest {
    private static final long START = Instant.parse("2024-03-04T00:00:00Z").toEpochMilli();

    private Pipeline pipeline = new Pipeline(ModelSettings.defaults(), 2);

    private void book(int partition, int minute, String account, EventType type) {
        pipeline.book(partition, Event.of(minute + "/" + type, START + minute * 60_000L, account, type, 0));
    }

    private static List<String> feedAlerts(Published published) {
        return published.alerts.stream()
                .filter(alert -> alert.kind() == AlertKind.FEED)
                .map(alert -> alert.finding().message())
                .toList();
    }

    @Test
    void oneAccountInTwoLedgersRaisesFeedUntilOneCopyIsClosed() {
        for (int minute = 0; minute < 1200; minute++) {
            book(minute % 2, minute, "a" + minute, DEPOSIT);
            pipeline.commit(1);
        }
        pipeline.load();
        book(1, 1300, "a0", DEPOSIT);
        book(1, 1400, "a0", CLOSE);

        assertThat(feedAlerts(pipeline.finish()))
                .satisfiesExactly(
                        raised -> assertThat(raised).startsWith("1 account is split between two partitions"),
                        resolved -> assertThat(resolved).contains("sound again"));
    }

    @Test
    void anAccountThatIsClosedInOneAndOpenedInAnotherIsNotSplit() {
        book(1, 0, "a", DEPOSIT);
        book(1, 60, "a", CLOSE);
        book(0, 60, "a", DEPOSIT);
        book(0, 120, "a", DEPOSIT);

        assertThat(feedAlerts(pipeline.finish())).isEmpty();
    }

    @Test
    void aClosingThatGoesToTheWrongLedgerRaisesFeedUntilTheRightOneHasIt() {
        book(0, 0, "a", DEPOSIT);
        book(1, 0, "never seen", CLOSE);
        book(1, 60, "a", CLOSE);
        book(0, 90, "b", DEPOSIT);
        book(1, 90, "c", DEPOSIT);
        pipeline.commit(1);
        pipeline.load();
        book(0, 120, "a", CLOSE);

        assertThat(feedAlerts(pipeline.finish())).hasSize(2).first().asString().startsWith("1 account is split");
    }

    @Test
    void soDoesACustomerWithAnAccountInEachOfTwo() {
        pipeline = new Pipeline(ModelSettings.of(Map.of("unit", "customer")), 2);
        pipeline.book(0, Event.of("1", START, "a", DEPOSIT, 5).withCustomer("Ada"));
        pipeline.book(1, Event.of("2", START, "b", DEPOSIT, 5).withCustomer("Ada"));

        assertThat(feedAlerts(pipeline.finish())).singleElement().asString().contains("customers are split");
    }
}
