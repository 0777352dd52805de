package io.runwatch.model.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.progress.Progress;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A day that the input says is complete. */
class CompleteDayTest {
    private static final long MIDNIGHT = Story.time("2024-03-05T00:00");

    private static Pipeline afterMarchFourth(String cutoff) {
        Pipeline pipeline = new Pipeline(ModelSettings.defaults().with(ModelSettings.DAY_CUTOFF, cutoff), 2);
        deposit(pipeline, 0, "2024-03-04T09:00", 1);
        deposit(pipeline, 1, "2024-03-04T17:00", 10);
        return pipeline;
    }

    private static void deposit(Pipeline pipeline, int partition, String time, long amount) {
        pipeline.book(partition, Event.of(time, Story.time(time), "a" + partition, EventType.DEPOSIT, amount));
        pipeline.report(partition, 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0s", "6h"})
    void itClosesOnceEveryPartitionHasSaidSoAndTheNextDaysFirstHoursAreOnTime(String cutoff) {
        Pipeline pipeline = afterMarchFourth(cutoff);
        pipeline.completeDay(0, MIDNIGHT, 2000);
        pipeline.commit(2000);
        pipeline.load();
        deposit(pipeline, 1, "2024-03-04T23:59:59", 100);
        assertThat(pipeline.published.days).isEmpty();

        pipeline.completeDay(1, MIDNIGHT, 3000);
        assertThat(pipeline.closedUntil()).isEqualTo("2024-03-05T00:00:00Z");
        assertThat(pipeline.published.get("2024-03-04", "bank", Figure.CREDITS)).isEqualTo(111);

        pipeline.commit(3000);
        pipeline.load();
        pipeline.completeDay(0, MIDNIGHT, 4000);
        pipeline.completeDay(1, MIDNIGHT, 4000);
        deposit(pipeline, 0, "2024-03-05T00:00", 1000);
        deposit(pipeline, 1, "2024-03-05T02:00", 10_000);

        assertThat(pipeline.finish().get("2024-03-05", "bank", Figure.CREDITS)).isEqualTo(11_000);
        assertThat(pipeline.published.risks)
                .extracting(risk -> risk.date() + " " + risk.scope())
                .doesNotHaveDuplicates();
        assertThat(pipeline.counts()).isEqualTo(new Counts(5, 0, 0, 0, 0));
    }

    @Test
    void aPartitionThatIsAlreadyInTheNextDayCanStillBringPostingsBeforeItsMarker() {
        Pipeline pipeline = afterMarchFourth("6h");
        deposit(pipeline, 1, "2024-03-05T01:00", 1000);
        pipeline.completeDay(0, MIDNIGHT, 2000);
        deposit(pipeline, 1, "2024-03-04T22:00", 100);
        pipeline.completeDay(1, MIDNIGHT, 2000);

        assertThat(pipeline.published.get("2024-03-04", "bank", Figure.CREDITS)).isEqualTo(111);
    }

    @Test
    void aPartitionOfAnotherTopicAgreesByASilenceThatBeganAfterTheMarker() {
        Pipeline pipeline = afterMarchFourth("6h");
        pipeline.completeDay(0, MIDNIGHT, 2000);
        pipeline.send(1, new Progress.Idle("p1", 1999));
        assertThat(pipeline.published.days).isEmpty();

        pipeline.send(1, new Progress.Idle("p1", 2000));

        assertThat(pipeline.published.get("2024-03-04", "bank", Figure.CREDITS)).isEqualTo(11);
    }
}
