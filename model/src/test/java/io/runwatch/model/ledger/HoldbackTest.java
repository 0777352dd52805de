package io.runwatch.model.ledger;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.DEPOSIT;
import static io.runwatch.model.event.EventType.FEE;
import static io.runwatch.model.event.EventType.RESERVES;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.replay.Engine;
import io.runwatch.model.replay.Replay;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Figure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events that are dated far ahead of the others. */
class HoldbackTest {
    private static final Settings SETTINGS = ModelSettings.defaults().with(ModelSettings.FEAR_PATHS, "16");

    private final Published published = new Published();
    private final Replay replay = new Replay(SETTINGS, published);

    private static Event event(Object time, String account, EventType type, long amount) {
        return Event.of(type + "@" + time, Story.time(time.toString()), account, type, amount);
    }

    /** A deposit of 1.00 on each of two accounts at noon of each day. */
    private static List<Event> days(String first, String last) {
        return LocalDate.parse(first)
                .datesUntil(LocalDate.parse(last).plusDays(1))
                .flatMap(day -> List.of(event(day, "a", DEPOSIT, 100), event(day, "b", DEPOSIT, 100)).stream())
                .toList();
    }

    private String lastClosedDay() {
        return published.days.keySet().stream()
                .map(key -> key.substring(0, 10))
                .max(Comparator.naturalOrder())
                .orElse("none");
    }

    @ParameterizedTest
    @CsvSource({"0, FEE", "1, FEE", "9, FEE", "9, CLOSE", "9, BALANCE", "9, PENDING"})
    void aStrayEventGivesTheResultsOfTheSortedHistoryOnAnyThreads(int position, EventType type) {
        List<Event> events = new ArrayList<>(days("2024-01-02", "2024-01-12"));
        events.add(position, event("2024-02-10", "a", type, 7));
        List<String> sorted = Story.play(
                        SETTINGS,
                        events.stream()
                                .sorted(Comparator.comparingLong(Event::time))
                                .toList())
                .lines;

        assertThat(events).map(replay::accept).containsOnly(Booking.ACCEPTED);
        assertThat(lastClosedDay()).isEqualTo("2024-01-11");
        assertThat(replay.finish()).isEqualTo(new Counts(23, 0, 0, 0, 0));
        assertThat(lastClosedDay()).isEqualTo("2024-02-10");
        assertThat(published.lines).isEqualTo(sorted);
        for (int threads : new int[] {1, 3}) {
            Published threaded = new Published();
            List<Booking> bookings = new ArrayList<>();
            try (Engine engine = new Engine(SETTINGS, threaded, threads)) {
                events.forEach(event -> engine.accept(event, bookings::add));
                engine.finish();
            }
            assertThat(bookings).hasSize(23).containsOnly(Booking.ACCEPTED);
            assertThat(threaded.lines).isEqualTo(sorted);
        }
    }

    @Test
    void itIsBookedWhenTimeReachesItAndNotAWeekBefore() {
        days("2024-01-02", "2024-01-03").forEach(replay::accept);
        replay.accept(event("2024-01-20T08:00", "a", FEE, 7));
        days("2024-01-04", "2024-01-18").forEach(replay::accept);
        assertThat(lastClosedDay()).isEqualTo("2024-01-17");

        days("2024-01-19", "2024-01-21").forEach(replay::accept);

        assertThat(published.get("2024-01-19", "bank", Figure.DEPOSITS)).isEqualTo(18 * 200);
        assertThat(published.get("2024-01-20", "bank", Figure.DEPOSITS)).isEqualTo(19 * 200 - 7);
        assertThat(replay.finish().late()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"2024-01-10T12:00, 2024-01-09", "2024-01-10T12:00:00.001, 2024-01-02"})
    void sevenDaysAheadIsNoJump(String time, String closed) {
        days("2024-01-02", "2024-01-03").forEach(replay::accept);
        replay.accept(event(time, "a", FEE, 7));

        assertThat(lastClosedDay()).isEqualTo(closed);
    }

    @Test
    void aGapInTheFeedIsBelievedOnceASecondAccountIsBeyondIt() {
        days("2024-01-02", "2024-01-03").forEach(replay::accept);
        replay.accept(event("2024-01-25T09:00", "a", FEE, 7));
        replay.accept(event("2024-01-25T10:00", "a", FEE, 7));
        assertThat(lastClosedDay()).isEqualTo("2024-01-02");

        replay.accept(event("2024-01-25T11:00", "b", FEE, 7));

        assertThat(lastClosedDay()).isEqualTo("2024-01-24");
        assertThat(replay.finish()).isEqualTo(new Counts(7, 0, 0, 0, 0));
    }

    @Test
    void straysOfDifferentMonthsDoNotConfirmEachOther() {
        days("2024-01-02", "2024-01-03").forEach(replay::accept);
        replay.accept(event("2024-02-10", "a", FEE, 7));
        days("2024-01-04", "2024-01-05").forEach(replay::accept);
        replay.accept(event("2024-03-10", "b", FEE, 7));
        days("2024-01-06", "2024-01-07").forEach(replay::accept);

        assertThat(lastClosedDay()).isEqualTo("2024-01-06");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void liveReadingsOrAHeartbeatDuringABackfillConfirmNothing(boolean areReadings) {
        days("2024-01-02", "2024-01-03").forEach(replay::accept);
        for (int hour = 10; hour < 14; hour++) {
            String time = "2024-03-01T" + hour + ":00";
            replay.accept(areReadings ? event(time, "pool" + hour, RESERVES, 5) : event(time, "beat", BALANCE, 0));
        }
        days("2024-01-04", "2024-01-05").forEach(replay::accept);

        assertThat(lastClosedDay()).isEqualTo("2024-01-04");
    }

    @Test
    void monthlyTotalsOnOneAccountConfirmThemselves() {
        List.of("2024-01-31", "2024-02-29", "2024-03-31")
                .forEach(date -> replay.accept(event(date, "total", BALANCE, 100)));

        assertThat(lastClosedDay()).isEqualTo("2024-02-28");
        assertThat(replay.finish()).isEqualTo(new Counts(3, 0, 0, 0, 0));
    }

    @Test
    void aDateBeforeTheHistoryStartsItAndHoldsNothingUp() {
        replay.accept(event("2023-12-01", "a", FEE, 7));
        days("2024-01-02", "2024-01-04").forEach(replay::accept);

        assertThat(lastClosedDay()).isEqualTo("2024-01-03");
        assertThat(published.get("2023-12-01", "bank", Figure.OVERDRAWN)).isOne();
    }

    @Test
    void neitherARepeatNorAnUnfitEventConfirmsAJump() {
        days("2024-01-02", "2024-01-03").forEach(replay::accept);
        Event stray = event("2024-02-10", "a", FEE, 7);

        assertThat(replay.accept(stray)).isEqualTo(Booking.ACCEPTED);
        assertThat(replay.accept(stray)).isEqualTo(Booking.DUPLICATE);
        assertThat(replay.accept(stray.withAccount("b").withCurrency("EUR"))).isInstanceOf(Booking.Rejected.class);
        assertThat(lastClosedDay()).isEqualTo("2024-01-02");
        assertThat(replay.finish()).isEqualTo(new Counts(5, 1, 1, 0, 0));
    }
}
