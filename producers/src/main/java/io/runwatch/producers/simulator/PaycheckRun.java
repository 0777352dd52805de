package io.runwatch.producers.simulator;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** For four weeks, 15% of the households that hold less than a paycheck on its eve take their pay out as it comes. */
final class PaycheckRun implements Script {
    private final Staging staging;
    private final LocalDate lastDay;
    private final Set<String> runners = new HashSet<>();
    private @Nullable Overlay overlay;

    PaycheckRun(Staging staging) {
        this.staging = staging;
        lastDay = staging.firstDay.plusDays(27);
    }

    @Override
    public void begin(Overlay overlay, long first) {
        this.overlay = overlay;
        overlay.at(
                staging.start,
                () -> staging.sample(
                                overlay.accounts(
                                        account -> account.lastPaycheck > Math.max(0, account.balanceBeforePay)),
                                0.15)
                        .forEach(account -> {
                            account.isRunner = true;
                            runners.add(account.id);
                        }));
    }

    @Override
    public Optional<Event> intercept(Event event, OverlaidAccount account) {
        if (event.type() == EventType.PAYCHECK && !event.reversal() && runners.contains(account.id)) {
            LocalDate date = staging.dateOf(event.time());
            long amount = Math.round(event.amount() * staging.random.between(0.8, 1));
            Overlay played = requireNonNull(overlay);
            if (!date.isAfter(lastDay)) {
                played.at(
                        Math.max(event.time(), staging.sometimeOn(date)),
                        () -> played.run(account, amount, Channel.MOBILE));
            }
        }
        return Optional.of(event);
    }

    @Override
    public Truth truth() {
        return staging.run(lastDay);
    }
}
