package io.runwatch.model.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.ledger.Holdback;
import io.runwatch.model.progress.HeldBack;
import io.runwatch.model.progress.Progress;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Figure;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventTimeTest {
    private final Pipeline pipeline = new Pipeline(ModelSettings.defaults(), 2);
    private int ids;

    @Test
    void aTickClosesWhenTheSlowestPartitionHasPassedItByTheGrace() {
        deposit(0, "2024-03-04T10:00:10", 1);
        deposit(0, "2024-03-09T10:00", 2);
        assertThat(pipeline.closedUntil()).isEqualTo("nothing");

        deposit(1, "2024-03-04T10:01:29.999", 3);
        assertThat(pipeline.closedUntil()).isEqualTo("nothing");

        deposit(1, "2024-03-04T10:01:30", 4);
        assertThat(pipeline.closedUntil()).isEqualTo("2024-03-04T10:01:00Z");
    }

    @Test
    void anIdlePartitionHoldsNothingBackAndItsAccountsStillCount() {
        deposit(1, "2024-03-04T09:00", 1000);
        deposit(0, "2024-03-07T10:00:30", 2000);
        idle(1, 2000);

        assertThat(pipeline.closedUntil()).isEqualTo("2024-03-07T10:00:00Z");
        assertThat(List.of("2024-03-04", "2024-03-05", "2024-03-06"))
                .map(day -> pipeline.published.get(day, "bank", Figure.DEPOSITS))
                .containsOnly(100L);
    }

    @Test
    void anIdlePartitionDoesNotLetTimePassAnEventThatItHoldsBack() {
        deposit(0, "2024-03-04T09:00", 1000);
        deposit(0, "2024-03-07T10:00:30", 2000);
        Holdback.Jump held = new Holdback.Jump(Story.time("2024-03-05T08:00:30"), 1, false);
        pipeline.send(1, new Progress.Idle("p1", 2000), new HeldBack("p1", 1, List.of(held)));

        assertThat(pipeline.closedUntil()).isEqualTo("2024-03-05T08:00:00Z");
    }

    @Test
    void theFirstPartitionToWakeFromAStallDoesNotMakeTheOthersLate() {
        deposit(0, "2024-03-04T09:00", 1000);
        deposit(1, "2024-03-04T09:00", 1000);
        idle(0, 50_000);
        idle(1, 50_000);

        deposit(0, "2024-03-04T10:00", 60_100);
        idle(1, 50_200);
        deposit(1, "2024-03-04T09:10", 60_300);

        assertThat(pipeline.counts().late()).isZero();
    }

    @Test
    void theWallClockAloneNeverClosesATick() {
        deposit(0, "2024-03-04T09:00", 1000);
        deposit(0, "2024-03-04T23:59", 1000);
        idle(0, 999_999_999);
        idle(1, 999_999_999);

        assertThat(pipeline.closedUntil()).isEqualTo("2024-03-04T23:58:00Z");
        assertThat(pipeline.published.lines).isEmpty();
    }

    @Test
    void aLateEventIsBookedInTheOpenDayAfterARestartToo() {
        deposit(0, "2024-03-04T09:00", 1000);
        deposit(0, "2024-03-05T10:00", 1000);
        idle(1, 1000);
        pipeline.commit(1000);
        pipeline.load();

        deposit(1, "2024-03-04T15:00", 20_000);
        Published result = pipeline.finish();

        assertThat(pipeline.counts()).isEqualTo(new Counts(3, 0, 0, 1, 0));
        assertThat(List.of("2024-03-04", "2024-03-05"))
                .map(day -> result.get(day, "bank", Figure.CREDITS))
                .containsExactly(100L, 200L);
        assertThat(result.get("2024-03-05", "bank", Figure.DEPOSITS)).isEqualTo(300);
    }

    @Test
    void aReplayWithoutEventsPublishesNothing() {
        assertThat(pipeline.finish().lines).isEmpty();
    }

    @Test
    void theLongDayOfDaylightSavingHoldsItsTwentyFifthHour() {
        Published result = new Story()
                .set("zone", "America/New_York")
                .add("2024-11-03T04:00", "a", EventType.DEPOSIT, 1)
                .add("2024-11-04T04:59:59", "a", EventType.DEPOSIT, 10)
                .add("2024-11-04T05:00", "a", EventType.DEPOSIT, 100)
                .play();

        assertThat(List.of("2024-11-03", "2024-11-04"))
                .map(day -> result.get(day, "bank", Figure.CREDITS))
                .containsExactly(11L, 100L);
    }

    private void deposit(int partition, String time, long wallClock) {
        pipeline.book(
                partition, Event.of("e" + ids++, Story.time(time), "account" + partition, EventType.DEPOSIT, 100));
        pipeline.report(partition, wallClock);
    }

    private void idle(int partition, long since) {
        pipeline.send(partition, new Progress.Idle("p" + partition, since));
    }
}
