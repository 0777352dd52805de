package io.runwatch.producers.simulator;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Tells where the treasury's cash comes from. What a reading of reserves holds beyond the flows since the last one was drawn from the
 * {@link Lender}s, or repaid, and each reading is followed by their capacities. In a run nothing is drawn, unless the plan says so.
 */
final class Borrowing implements Consumer<Event> {
    private final SimulationPlan plan;
    private final Supplier<Truth> truth;
    private final Consumer<Event> sink;

    /** Without what is drawn in a run. */
    private final ReserveTrack track;

    private Optional<Long> firstReading = Optional.empty();
    private long openingDeposits;
    private long owed;
    private long drawnInRun;

    /** The everyday steering that a run has cut off. */
    private long withheld;

    Borrowing(SimulationPlan plan, Supplier<Truth> truth, Consumer<Event> sink) {
        this.plan = plan;
        this.truth = truth;
        this.sink = sink;
        track = new ReserveTrack(truth);
    }

    @Override
    public void accept(Event event) {
        if (event.type() == EventType.RESERVES) {
            read(event);
            return;
        }
        if (firstReading.isEmpty() && event.type() == EventType.BALANCE) {
            openingDeposits += event.amount();
        }
        track.accept(event);
        sink.accept(event);
    }

    /** When reserves would have run out with nothing drawn in the run. */
    Optional<Instant> ranOut() {
        return track.ranOut();
    }

    private void read(Event reading) {
        long usual = firstReading.orElse(reading.amount());
        long steered = firstReading.isEmpty() ? 0 : reading.amount() - withheld - track.reserves();
        firstReading = Optional.of(usual);
        long lines = Arrays.stream(Lender.values()).mapToLong(this::lineOf).sum();
        Instant time = Instant.ofEpochMilli(reading.time());
        boolean hasRunBegun = truth.get().runOnset().filter(time::isAfter).isPresent();
        if (hasRunBegun && !time.isAfter(truth.get().end())) {
            withheld += steered;
        } else {
            owed = clamp(owed + steered, lines);
        }
        track.accept(reading.withAmount(reading.amount() - withheld));
        if (hasRunBegun && plan.borrowsInRun() && plan.calendar().isOpen(LocalDate.ofInstant(time, plan.zone()))) {
            drawnInRun = clamp(usual - track.reserves(), lines - owed);
        }
        sink.accept(reading.withAmount(track.reserves() + drawnInRun));
        long toPlace = owed + drawnInRun;
        for (Lender lender : Lender.values()) {
            long drawn = Math.min(toPlace, lineOf(lender));
            toPlace -= drawn;
            sink.accept(Event.of(
                            reading.id() + "-" + lender.label(),
                            reading.time(),
                            lender.label(),
                            EventType.CAPACITY,
                            lineOf(lender) - drawn)
                    .withCurrency(plan.money().currency()));
        }
    }

    private long lineOf(Lender lender) {
        return Math.round(lender.share * openingDeposits);
    }

    private static long clamp(long amount, long most) {
        return Math.max(0, Math.min(most, amount));
    }
}
