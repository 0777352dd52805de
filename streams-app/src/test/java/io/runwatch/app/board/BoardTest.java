package io.runwatch.app.board;

import static io.runwatch.app.fixture.Records.DAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Records;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.schemas.output.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardTest {
    private static final Instant NOON = Instant.parse("2025-03-10T12:00:00Z");

    private final Board board = Board.live();
    private final Paging paging = new Paging(Optional.of(Duration.ofHours(1)), Optional.empty());

    @Test
    void aLiveBoardForgetsOldDaysAndAReplaysDoesNot() {
        Board replay = Board.unbounded();
        for (int day = 0; day < 1000; day++) {
            board.accept(Table.BANK, Records.day(null, DAY.plusDays(day), day));
            replay.accept(Table.BANK, Records.day(null, DAY.plusDays(day), day));
        }

        assertThat(board.closedDays(5000).figures().get("bank")).hasSize(400);
        assertThat(board.closedDays(5000).dates()).startsWith(DAY.plusDays(600));
        assertThat(replay.closedDays(Integer.MAX_VALUE).figures().get("bank")).hasSize(1000);
    }

    @Test
    void theTrailHoldsThreeDaysInStepsOfFiveMinutes() {
        for (int minute = 0; minute < 10_000; minute++) {
            board.accept(Records.status(NOON.plusSeconds(60L * minute), NOON, List.of(Records.risk("bank", DAY, 0.0))));
        }

        assertThat(board.trail()).hasSize(3 * 24 * 12);
    }

    @Test
    void anAlertStillFiresAfterItsChangeHasLeftTheLog() {
        board.accept(Table.ALERTS, Records.alert("bank", "critical", NOON));
        for (int i = 0; i < 1000; i++) {
            board.accept(Table.ALERTS, Records.alert("segment:" + i, "warning", NOON));
            board.accept(Table.ALERTS, Records.alert("segment:" + i, "resolved", NOON));
        }

        assertThat(board.alertChanges()).hasSize(1000);
        assertThat(Verdict.of(board.standing(), false))
                .isEqualTo(new Verdict(Verdict.Level.CRITICAL, "Run on the bank"));
    }

    @Test
    void theHeadlineIsTheHighestProbabilityOfTheOpenDay() {
        board.accept(Table.RISK, Records.risk("bank", DAY.minusDays(1), 0.4));
        board.accept(Records.status(
                NOON,
                NOON,
                List.of(
                        Records.risk("bank", DAY, 0.01),
                        Records.risk("segment:a", DAY, 0.3),
                        Records.risk("segment:b", DAY, null))));

        assertThat(board.standing().mostAtRisk().orElseThrow().getScope()).isEqualTo("segment:a");
    }

    @Test
    void calmIsClaimedOnlyFromAFreshProbability() {
        assertThat(Verdict.of(board.standing(), false).level()).isEqualTo(Verdict.Level.UNKNOWN);
        board.accept(Table.RISK, Records.risk("bank", DAY, null));
        assertThat(Verdict.of(board.standing(), false))
                .isEqualTo(new Verdict(Verdict.Level.UNKNOWN, "Warming up: at least 12 more days"));
        board.accept(Table.RISK, Records.risk("bank", DAY.plusDays(1), 0.0));

        assertThat(Verdict.of(board.standing(), false).level()).isEqualTo(Verdict.Level.CALM);
        assertThat(Verdict.of(board.standing(), true).level()).isEqualTo(Verdict.Level.UNKNOWN);
    }

    @Test
    void aBlindBankIsNeverCalmThoughOneOfItsSegmentsIs() {
        RiskEstimate bank = Records.risk("bank", DAY, null);
        bank.setStatus("blind");
        board.accept(Records.status(NOON, NOON, List.of(bank, Records.risk("segment:a", DAY, 0.001))));

        assertThat(Verdict.of(board.standing(), false))
                .isEqualTo(new Verdict(Verdict.Level.UNKNOWN, "Blind: a run cannot be judged"));
        assertThat(board.standing().mostAtRisk()).isEmpty();
        board.accept(Table.ALERTS, Records.alert("segment:a", "critical", NOON));
        assertThat(Verdict.of(board.standing(), false).headline()).isEqualTo("Run on segment a");
    }

    @ParameterizedTest
    @CsvSource({
        // minutes since: the last tick, the last event, the last status; whether it has ever been current
        "1, 0, 0, true, LIVE",
        "20, 20, 0, true, STALE",
        "20, 0, 0, true, LAGGING",
        "9000, 0, 0, false, HISTORY",
        "2, 2, 2, true, SILENT"
    })
    void freshnessNamesWhatIsWrong(int tick, int event, int written, boolean wasCurrent, Freshness expected) {
        MonitorStatus status =
                Records.status(NOON.minusSeconds(60L * tick), NOON.minusSeconds(60L * written), List.of());
        status.setLastEventAt(NOON.minusSeconds(60L * event));
        if (wasCurrent) {
            paging.observe(Instant.EPOCH, Instant.EPOCH);
        }

        assertThat(Freshness.of(Optional.of(status), paging, Duration.ofMinutes(15), NOON))
                .isEqualTo(expected);
    }

    @Test
    void alertsPageFromTheFirstTimelyResultHoweverLateTheyComeAfterIt() {
        Instant lastWeek = NOON.minus(Duration.ofDays(7));
        Instant evening = NOON.plus(Duration.ofHours(6));
        paging.observe(lastWeek, NOON);
        assertThat(paging.isLive(lastWeek)).isFalse();

        paging.observe(NOON, NOON.plusSeconds(90));
        paging.observe(evening, evening.plus(Duration.ofDays(2)));

        assertThat(paging.isLive(lastWeek)).isFalse();
        assertThat(paging.isLive(evening)).isTrue();
    }

    @Test
    void pagingCanStartAtANamedTimeOrIncludeHistory() {
        Paging named = new Paging(Optional.of(Duration.ofHours(1)), Optional.of(NOON));

        assertThat(named.isLive(NOON.minusSeconds(1))).isFalse();
        assertThat(named.isLive(NOON)).isTrue();
        assertThat(new Paging(Optional.empty(), Optional.empty()).isLive(Instant.EPOCH))
                .isTrue();
    }
}
