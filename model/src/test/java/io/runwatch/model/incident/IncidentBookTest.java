package io.runwatch.model.incident;

import static io.runwatch.model.alert.AlertKind.LCR;
import static io.runwatch.model.alert.AlertKind.OUTFLOW;
import static io.runwatch.model.alert.AlertKind.PAY_DELAY;
import static io.runwatch.model.alert.AlertKind.RUN;
import static io.runwatch.model.alert.AlertKind.SUSPENSION;
import static io.runwatch.model.alert.Severity.CRITICAL;
import static io.runwatch.model.alert.Severity.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Story;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Finding;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Scope;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bank of 1,000,000.00, whose loss the test sets. */
class IncidentBookTest implements Situation {
    private static final Scope FIRMS = Scope.segment("firms");
    private static final String ID = "cash-20250506-1000";

    private final List<Notice> told = new ArrayList<>();
    private final IncidentBook book = new IncidentBook(
            ModelSettings.defaults(),
            (one, other) -> Set.of(one.name(), other.name()).equals(Set.of("hourly", "mill")),
            told::add,
            new RecordStore(Shelf.NONE));
    private long now = Story.time("2025-05-06T10:00");
    private long lost = 1_000_000;
    private boolean areReservesGone;
    private long clock;
    private List<String> urgent = List.of();

    @Test
    void anUrgencyPagesAgainAfterAnAcknowledgementButNotEachTimeThatItFlickers() {
        fire(SUSPENSION, Scope.BANK, CRITICAL);
        book.add(new Act(1, now, ID, 1, false, "Night desk", ""));
        assertThat(review()).containsExactly("ACKNOWLEDGED ACKNOWLEDGED CRITICAL");

        urgent = List.of("24 hours");
        assertThat(review()).containsExactly("ESCALATED FIRING CRITICAL");
        urgent = List.of();
        assertThat(review()).isEmpty();
        urgent = List.of("24 hours");
        assertThat(review()).isEmpty();
        urgent = List.of("24 hours", "gap");
        assertThat(review()).containsExactly("ESCALATED FIRING CRITICAL");
    }

    @Test
    void theAlertsOfARunAreOneIncidentThatIsToldOnlyWhenItMatters() {
        assertThat(fire(RUN, Scope.BANK, WARNING)).containsExactly("OPENED FIRING WARNING");
        assertThat(told.get(0).summary())
                .isEqualTo(
                        "Possible run on the bank: USD 10,000 of core money has left since Tue 6 May, 1.0% of the bank's deposits,"
                                + " from firms (75%), homes (25%).\nReserves last.");
        assertThat(fire(RUN, FIRMS, WARNING)).isEmpty();
        assertThat(fire(OUTFLOW, FIRMS, WARNING)).isEmpty();
        assertThat(fire(RUN, Scope.BANK, CRITICAL)).containsExactly("ESCALATED FIRING CRITICAL");
        assertThat(fire(RUN, FIRMS, CRITICAL)).isEmpty();
        assertThat(fire(LCR, FIRMS, WARNING)).isEmpty();
        assertThat(lose(5_900_000)).isEmpty();
        assertThat(lose(6_100_000)).containsExactly("UPDATED FIRING CRITICAL");
        assertThat(fire(SUSPENSION, Scope.BANK, CRITICAL)).containsExactly("ESCALATED FIRING CRITICAL");
        areReservesGone = true;
        assertThat(review()).containsExactly("ESCALATED FIRING CRITICAL");
        areReservesGone = false;
        assertThat(review()).isEmpty();
        areReservesGone = true;
        assertThat(review()).as("gone once").isEmpty();
        assertThat(resolve(SUSPENSION, Scope.BANK)).isEmpty();
        assertThat(resolve(RUN, FIRMS)).isEmpty();
        assertThat(resolve(RUN, Scope.BANK)).containsExactly("EASED FIRING WARNING");
        assertThat(resolve(OUTFLOW, FIRMS)).containsExactly("ENDED RESOLVED CRITICAL");
        assertThat(told.get(told.size() - 1).summary())
                .startsWith("The run on the bank has ended")
                .endsWith("Still firing: LCR.");

        now += Duration.ofDays(40).toMillis();
        review();
        assertThat(book.add(alert(LCR, FIRMS, false, WARNING)).incident()).isEqualTo(ID);
        assertThat(review()).isEmpty();
        assertThat(told).allMatch(notice -> notice.id().equals(ID));
        assertThat(book.isEmpty()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"RUN, 13, true", "RUN, 15, false", "OUTFLOW, 2, true", "OUTFLOW, 4, false"})
    void anIncidentOpensAgainAfterAShortPause(AlertKind kind, int days, boolean isSame) {
        fire(kind, Scope.BANK, CRITICAL);
        act(false, 1);
        resolve(kind, Scope.BANK);
        now += Duration.ofDays(days).toMillis();

        assertThat(fire(RUN, Scope.BANK, WARNING)).containsExactly("OPENED FIRING WARNING");
        assertThat(told.get(told.size() - 1).id().equals(ID)).isEqualTo(isSame);
    }

    @Test
    void aGroupAndItsSegmentAreOneIncidentAndAnotherEmployerIsNot() {
        fire(PAY_DELAY, Scope.group("mill"), WARNING);
        fire(PAY_DELAY, Scope.group("school"), WARNING);
        fire(PAY_DELAY, Scope.segment("hourly"), WARNING);

        assertThat(told)
                .extracting(Notice::id)
                .containsExactly("pay-20250506-1000", "pay-20250506-1000-2", "pay-20250506-1000");
    }

    @Test
    void anAcknowledgementHoldsForThePageThatWasSeen() {
        fire(OUTFLOW, Scope.BANK, CRITICAL);
        assertThat(book.unanswered()).containsExactly(ID);
        assertThat(act(false, 1)).containsExactly("ACKNOWLEDGED ACKNOWLEDGED CRITICAL");
        assertThat(book.unanswered()).isEmpty();
        clock--;
        assertThat(act(false, 1)).as("the same record again").isEmpty();

        assertThat(fire(RUN, Scope.BANK, CRITICAL)).containsExactly("ESCALATED FIRING CRITICAL");
        assertThat(act(false, 1)).isEmpty();
        assertThat(book.unanswered()).containsExactly(ID);
    }

    @Test
    void anActThatIsReadBeforeItsIncidentWaitsForIt() {
        book.add(new Act(1, now + 60_000, ID, 1, false, "Night desk", ""));

        assertThat(fire(RUN, Scope.BANK, CRITICAL)).containsExactly("OPENED FIRING CRITICAL");
        now += 60_000;
        assertThat(review()).containsExactly("ACKNOWLEDGED ACKNOWLEDGED CRITICAL");
    }

    @Test
    void whatIsExpectedStaysQuietUntilItDoubles() {
        fire(RUN, FIRMS, WARNING);
        lose(2_000_000);
        assertThat(act(true, 1)).containsExactly("EXPECTED EXPECTED WARNING");

        assertThat(fire(RUN, FIRMS, CRITICAL)).isEmpty();
        assertThat(lose(3_900_000)).isEmpty();
        assertThat(book.unanswered()).isEmpty();
        assertThat(lose(4_000_000)).containsExactly("ESCALATED FIRING CRITICAL");
    }

    @ParameterizedTest
    @CsvSource({"OUTFLOW, 0", "RUN, 1", "SUSPENSION, 1"})
    void anExpectedOutflowHidesNeitherARunNorADangerToReserves(AlertKind kind, int pages) {
        fire(OUTFLOW, Scope.BANK, WARNING);
        act(true, 1);

        assertThat(fire(kind, Scope.BANK, CRITICAL)).hasSize(pages);
    }

    @Test
    void aDangerToReservesThatWasExpectedHidesNeitherARunNorTheNextDanger() {
        areReservesGone = true;
        fire(OUTFLOW, Scope.BANK, WARNING);
        fire(SUSPENSION, Scope.BANK, CRITICAL);
        act(true, 2);
        assertThat(fire(RUN, Scope.BANK, CRITICAL)).containsExactly("ESCALATED FIRING CRITICAL");
        act(true, 3);
        areReservesGone = false;
        assertThat(resolve(SUSPENSION, Scope.BANK)).isEmpty();

        assertThat(fire(SUSPENSION, Scope.BANK, CRITICAL)).containsExactly("ESCALATED FIRING CRITICAL");
        assertThat(told.get(told.size() - 1).summary())
                .endsWith("\nReserves may run out within 7 days. Reserves last.");
    }

    private List<String> fire(AlertKind kind, Scope scope, Severity severity) {
        book.add(alert(kind, scope, true, severity));
        return review();
    }

    private List<String> resolve(AlertKind kind, Scope scope) {
        book.add(alert(kind, scope, false, WARNING));
        return review();
    }

    private List<String> lose(long money) {
        lost = money;
        return review();
    }

    private List<String> act(boolean isExpected, int page) {
        book.add(new Act(++clock, now, ID, page, isExpected, "Night desk", ""));
        return review();
    }

    private List<String> review() {
        int before = told.size();
        book.review(now, this);
        return told.stream()
                .skip(before)
                .map(notice -> notice.cause() + " " + notice.state() + " " + notice.severity())
                .toList();
    }

    private Alert alert(AlertKind kind, Scope scope, boolean isFiring, Severity severity) {
        return new Alert(Instant.ofEpochMilli(now), "", kind, scope, isFiring, severity, new Finding(0, 0, "Why."));
    }

    @Override
    public Loss loss(Scope scope, int first, boolean isCore) {
        return new Loss(
                first, scope.equals(Scope.BANK) ? lost : scope.equals(FIRMS) ? lost * 3 / 4 : lost / 4, 100_000_000);
    }

    @Override
    public Collection<Scope> segments() {
        return List.of(FIRMS, Scope.segment("homes"));
    }

    @Override
    public int runSince(Scope scope) {
        return (int) Duration.ofMillis(now).toDays();
    }

    @Override
    public boolean hasGapSince(int first) {
        return false;
    }

    @Override
    public List<String> urgent() {
        return urgent;
    }

    @Override
    public boolean areReservesGone() {
        return areReservesGone;
    }

    @Override
    public String reservesLeft() {
        return "Reserves last.";
    }
}
