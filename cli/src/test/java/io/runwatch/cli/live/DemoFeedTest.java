package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Shared;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.event.EventType;
import io.runwatch.model.incident.Notice;
import io.runwatch.model.monitor.Results;
import io.runwatch.model.replay.Replay;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.producers.simulator.Lender;
import io.runwatch.producers.simulator.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The demo's dates follow the clock, so it has to work on any day. */
class DemoFeedTest {
    @ParameterizedTest
    @ValueSource(strings = {"2026-12-28T03:00:00Z", "2027-04-17T23:00:00Z"})
    void itsRunIsOneCriticalIncidentOfAFewMessagesWhenItEnds(String end) {
        check(Instant.parse(end));
    }

    @Test
    @Tag("soak")
    void soItIsThroughoutAYear() {
        IntStream.range(0, 37)
                .forEach(step -> check(Instant.parse("2026-12-20T12:00:00Z").plus(Duration.ofHours(241L * step))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-12-23T12:00:00Z", "2027-04-18T23:00:00Z"})
    void wiresArePendingAtEveryHourOfItsLastWeek(String end) {
        long from = Instant.parse(end).minus(Duration.ofDays(7)).toEpochMilli();
        Set<String> open = new HashSet<>();
        List<Integer> queued = new ArrayList<>();
        DemoFeed.simulation(ModelSettings.defaults(), 1, 2000, Instant.parse(end))
                .run(event -> {
                    if (event.type() == EventType.PENDING) {
                        open.add(event.reference());
                    } else if (open.remove(event.reference()) && event.time() >= from) {
                        queued.add(open.size());
                    }
                });

        assertThat(queued).isNotEmpty().doesNotContain(0);
    }

    @Test
    void composeGivesItsMonitorTheTermsOfTheDemosLenders() throws IOException {
        String compose = Files.readString(Shared.root().resolve("docker-compose.yml"));

        for (Lender lender : Lender.values()) {
            lender.terms()
                    .forEach((setting, value) -> assertThat(compose)
                            .contains("RUNWATCH_%s_%s: \"%s\""
                                    .formatted(
                                            setting.key()
                                                    .toUpperCase(Locale.ROOT)
                                                    .replace('.', '_'),
                                            lender,
                                            value)));
        }
    }

    private static void check(Instant end) {
        Simulation simulation = DemoFeed.simulation(ModelSettings.defaults(), 1, 5000, end);
        Instant onset = simulation.truth().runOnset().orElseThrow();
        List<Notice> told = new ArrayList<>();
        Replay replay = new Replay(ModelSettings.defaults(), new Results() {
            @Override
            public void incident(Notice notice) {
                if (notice.time().isAfter(onset) && notice.id().startsWith("cash")) {
                    told.add(notice);
                }
            }
        });
        simulation.run(event -> {
            if (event.time() < end.toEpochMilli()) {
                replay.accept(event);
            }
        });

        assertThat(simulation.plan().end()).isBetween(end, end.plus(Duration.ofDays(1)));
        // Six for the run, and one each for 24, 8 and 2 hours left, a deadline and a gap.
        assertThat(told)
                .as("until %s", end)
                .hasSizeBetween(1, 6 + 5)
                .allMatch(notice -> notice.id().equals(told.get(0).id()));
        assertThat(told.get(told.size() - 1).severity()).as("until %s", end).isEqualTo(Severity.CRITICAL);
    }
}
