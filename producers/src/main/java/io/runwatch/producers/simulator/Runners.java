package io.runwatch.producers.simulator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Chooses who runs on each day of a run, and when. Nobody runs twice. */
final class Runners {
    static final double INSURED_LIMIT = 250_000;
    /** A closed day's runners, against an open day's. */
    private static final double TRICKLE = 0.1;

    private static final List<Channel> DIGITAL = List.of(Channel.MOBILE, Channel.ONLINE);
    private static final List<Channel> RETAIL =
            List.of(Channel.MOBILE, Channel.MOBILE, Channel.ONLINE, Channel.ONLINE, Channel.BRANCH);

    /** A wave's crowd, in the order in which it runs. */
    private static final class Line {
        final Deque<Account> waiting;
        final int size;
        /** Runners due and not yet sent; fractions carry over to the next day. */
        double due;

        Line(List<Account> crowd) {
            waiting = new ArrayDeque<>(crowd);
            size = crowd.size();
        }
    }

    private final List<Wave> waves;
    private final boolean isHidden;
    private final boolean takesWiresWhenClosed;
    private final Population population;
    private final SeededRandom random;
    private final long insuredLimit;
    private final Map<Wave, Line> lines = new HashMap<>();
    private final BitSet chosen = new BitSet();
    private final Deque<Account> newMoney = new ArrayDeque<>();

    Runners(SimulationPlan plan, List<Wave> waves, Population population) {
        this.waves = waves;
        this.population = population;
        isHidden = plan.scenario() == Scenario.HIDDEN;
        takesWiresWhenClosed = plan.hasKnownFlows();
        random = new SeededRandom(plan.seed(), SeededRandom.Purpose.RUN);
        insuredLimit = Math.round(INSURED_LIMIT * plan.unit());
    }

    void plan(Day day, Agenda agenda) {
        for (Wave wave : waves) {
            if (!wave.covers(day.date)) {
                continue;
            }
            Line line = lines.computeIfAbsent(wave, this::lineUp);
            line.due += line.size * wave.sharePerDay() * (day.isOpen ? 1 : TRICKLE);
            while (line.due >= 0.5 && !line.waiting.isEmpty()) {
                Account account = line.waiting.removeFirst();
                if (account.isOpen && account.balance > floor(wave) && !chosen.get(account.slot)) {
                    chosen.set(account.slot);
                    send(account, wave, day, agenda);
                    line.due--;
                }
            }
        }
    }

    /** In a hidden run, the account that next receives what a runner took. */
    Optional<Account> nextNewMoney() {
        newMoney.removeIf(account -> !account.isOpen);
        if (newMoney.isEmpty()) {
            return Optional.empty();
        }
        newMoney.addLast(newMoney.removeFirst());
        return Optional.of(newMoney.getLast());
    }

    private Line lineUp(Wave wave) {
        List<Account> crowd = population
                .open()
                .filter(account -> wave.crowd() == Wave.Crowd.EVERYONE || account.balance > insuredLimit)
                .collect(Collectors.toCollection(ArrayList::new));
        random.shuffle(crowd);
        if (isHidden) {
            // The run never gets as far as the back of the line.
            crowd.subList(crowd.size() / 2, crowd.size()).stream()
                    .filter(account -> account.segment.isWealthy())
                    .limit(100)
                    .forEach(newMoney::add);
        }
        return new Line(crowd);
    }

    private long floor(Wave wave) {
        return wave.crowd() == Wave.Crowd.EVERYONE ? 0 : insuredLimit;
    }

    private void send(Account account, Wave wave, Day day, Agenda agenda) {
        boolean isLarge = account.balance > insuredLimit / 5;
        Channel channel = !day.isOpen ? random.oneOf(DIGITAL) : isLarge ? Channel.WIRE : random.oneOf(RETAIL);
        if (isLarge && takesWiresWhenClosed) {
            channel = Channel.WIRE;
        }
        int second = (int) random.between(OpenDays.OPENING.toSecondOfDay(), OpenDays.CLOSING.toSecondOfDay());
        if (wave.crowd() == Wave.Crowd.UNINSURED_TO_LIMIT) {
            agenda.addAt(second, account, Action.RUN_TO_LIMIT, channel, (double) insuredLimit);
        } else {
            agenda.addAt(second, account, Action.RUN, channel, random.between(800, 1000));
        }
    }
}
