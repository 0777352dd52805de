package io.runwatch.model.monitor;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.DEPOSIT;
import static io.runwatch.model.event.EventType.RESERVES;
import static io.runwatch.model.event.EventType.WITHDRAWAL;
import static io.runwatch.model.monitor.SteadyBank.bank;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.incident.Notice;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.replay.Replay;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the {@link SteadyBank} is told of its cash when its feed has a fault. */
class CashInDoubtTest {
    @Test
    void whileNoWithdrawalsComeNoFigureReassures() {
        Story story = bank(76).add("2025-05-01T20:00", "fed", RESERVES, 100_000_000);

        Published result = playWithout(story, event -> event.type() == WITHDRAWAL && isFrom(event, "2025-05-13"));

        assertThat(result.risk("2025-05-12", Scope.BANK).cash().outlook()).isPresent();
        Risk blind = result.risk("2025-05-15", Scope.BANK);
        assertThat(blind.cash().caveat().orElseThrow()).startsWith("The feed brings no withdrawals");
        assertThat(blind.liquidity().suspension()).isEmpty();
        assertThat(blind.liquidity().hoursLeft()).isNaN();
    }

    @Test
    void aRunsLossDoesNotShrinkWhileOnlyInflowsCome() {
        Story story = bank(75);
        story.add("2025-05-13T10:00", "a0", WITHDRAWAL, 9_000_000).add("2025-05-13T10:00", "a1", WITHDRAWAL, 9_000_000);
        story.add("2025-05-13T11:00", "a2", WITHDRAWAL, 9_000_000).until("2025-05-16T20:00");
        List<Event> events = new ArrayList<>(story.events());
        events.removeIf(event -> event.type() == WITHDRAWAL && isFrom(event, "2025-05-14"));
        Monitor monitor = new Monitor(ModelSettings.defaults(), new Published(), Shelf.NONE);
        events.forEach(new Ledger(ModelSettings.defaults(), monitor.tallies(), Shelf.NONE)::book);

        monitor.advanceTo(Story.time("2025-05-16T21:00"));

        // The payday of the 16th brought 100,000.
        assertThat(monitor.incidentSummaries().values())
                .anySatisfy(summary -> assertThat(summary)
                        .containsPattern("as far as the feed shows, USD 2[78]\\d,\\d{3}")
                        .contains("The feed brings no withdrawals"));
    }

    @Test
    void afterAMissingDayExhaustedReservesComeWithTheCaveat() {
        Story story = bank(76).add("2025-05-12T20:00", "fed", RESERVES, 6_000_000);
        story.add("2025-05-14T15:00", "a0", WITHDRAWAL, 7_000_000);

        Published result = playWithout(story, event -> isFrom(event, "2025-05-13") && !isFrom(event, "2025-05-14"));

        assertThat(result.notices)
                .extracting(Notice::summary)
                .filteredOn(summary -> summary.contains("Reserves are exhausted"))
                .isNotEmpty()
                .allSatisfy(summary -> assertThat(summary).contains("The feed had a gap on 2025-05-13"));
    }

    @Test
    void fridaysReadingThatComesOnMondayKeepsSaturdaysOutflow() {
        Story story = new Story()
                .add("2025-05-08T08:00", "a", BALANCE, 9_000_000_000L)
                .add("2025-05-08T18:00", "fed", RESERVES, 1_400_000_000)
                .add("2025-05-10T11:00", "a", WITHDRAWAL, 1_350_000_000)
                .add("2025-05-12T09:00", "a", DEPOSIT, 100);
        Published result = new Published();
        Replay replay = new Replay(ModelSettings.defaults(), result);
        story.events().forEach(replay::accept);

        replay.accept(Event.of("late", Story.time("2025-05-09T18:00"), "fed", RESERVES, 1_500_000_000));
        replay.finish();

        assertThat(result.risk("2025-05-12", Scope.BANK).liquidity().reserves()).isEqualTo(150_000_100);
    }

    @ParameterizedTest
    @CsvSource({"BALANCE, 14, CRITICAL", "CLOSE, 14, CRITICAL", "CLOSE, 1, WARNING"})
    void depositsThatVanishRaiseAnAlertAsTheirSizeDeserves(EventType type, int accounts, Severity severity) {
        Story story = bank(72);
        long balances = 0;
        for (int number = 0; number < accounts; number++) {
            String account = "a" + number;
            balances += story.events().stream()
                    .filter(event -> event.account().equals(account))
                    .mapToLong(event -> event.type() == BALANCE
                            ? event.amount()
                            : event.type().sign() * event.amount())
                    .sum();
            story.add("2025-05-13T20:00", account, type, 0);
        }

        Published result = story.play();

        assertThat(result.get("2025-05-13", "bank", Figure.UNEXPLAINED)).isEqualTo(-balances);
        assertThat(result.get("2025-03-03", "bank", Figure.UNEXPLAINED))
                .as("opening balances")
                .isZero();
        Alert alert = result.alerts(AlertKind.FEED, Scope.BANK).get(0);
        assertThat(alert.time()).isEqualTo("2025-05-14T00:00:00Z");
        assertThat(alert.severity()).isEqualTo(severity);
        assertThat(alert.finding().message())
                .contains("have gone without a posting")
                .doesNotContain("blind");
    }

    private static boolean isFrom(Event event, String date) {
        return event.time() >= Story.time(date + "T00:00");
    }

    private static Published playWithout(Story story, Predicate<Event> isLost) {
        return Story.play(
                ModelSettings.defaults(),
                story.events().stream().filter(isLost.negate()).toList());
    }
}
