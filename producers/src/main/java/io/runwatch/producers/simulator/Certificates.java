package io.runwatch.producers.simulator;

import io.runwatch.model.event.EventType;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;

/** Certificates of deposit, each in an account of its own. The bank announces a maturity as soon as it knows of it. */
final class Certificates {
    private static final double SHARE_OF_ACCOUNTS = 0.03;
    private static final double MEDIAN = 40_000;
    private static final List<Integer> TERMS_IN_DAYS = List.of(91, 182, 364);
    private static final double PAID_OUT = 0.15;

    private final Staging staging;
    private final Overlay overlay;
    private final SeededRandom random;

    Certificates(Staging staging, Overlay overlay) {
        this.staging = staging;
        this.overlay = overlay;
        random = new SeededRandom(staging.seed, SeededRandom.Purpose.CERTIFICATES);
    }

    /** Those of a bank of so many accounts, each somewhere in its term on the first day. */
    void bringForward(int accounts) {
        overlay.at(staging.at(staging.firstDay, LocalTime.MIDNIGHT), () -> {
            for (long left = Math.round(SHARE_OF_ACCOUNTS * accounts); left > 0; left--) {
                int term = random.oneOf(TERMS_IN_DAYS);
                announce(plant(staging.amount(random.aroundMedian(MEDIAN, 1.0))), term, 1 + random.below(term));
            }
        });
    }

    private OverlaidAccount plant(long balance) {
        return overlay.plant(null, Segment.AFFLUENT.label, balance);
    }

    private void announce(OverlaidAccount account, int term, int daysLeft) {
        LocalDate date = staging.openDays.plus(staging.dateOf(overlay.now()).plusDays(daysLeft - 1L), 1);
        long due = staging.at(date, OpenDays.OPENING);
        overlay.tell(
                account,
                EventType.MATURITY,
                account.balance,
                maturity -> maturity.withDue(due).withReference(account.id));
        overlay.at(due, () -> mature(account, term));
    }

    /** A new depositor brings as much within a week, which keeps the book level. */
    private void mature(OverlaidAccount account, int term) {
        if (!random.chance(PAID_OUT)) {
            announce(account, term, term);
            return;
        }
        long paid = overlay.post(
                account,
                EventType.WITHDRAWAL,
                account.balance,
                Channel.ACH,
                payout -> payout.withReference(account.id));
        overlay.tell(account, EventType.CLOSE, 0, closing -> closing);
        LocalDate later = staging.openDays.plus(staging.dateOf(overlay.now()), 1 + random.below(5));
        overlay.at(staging.sometimeOn(later), () -> {
            OverlaidAccount next = plant(0);
            overlay.post(next, EventType.DEPOSIT, paid, Channel.BRANCH, deposit -> deposit);
            announce(next, term, term);
        });
    }
}
