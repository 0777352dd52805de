package io.runwatch.producers.simulator;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A simulation's events, and sums taken from them alone. Times are UTC. */
record History(List<Event> events, Truth truth) {
    static final long INSURED_LIMIT = 25_000_000;

    static History of(SimulationPlan plan) {
        List<Event> events = new ArrayList<>();
        Simulation simulation = Simulation.of(plan);
        simulation.run(events::add);
        return new History(events, simulation.truth());
    }

    static LocalDateTime timeOf(Event event) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(event.time()), ZoneOffset.UTC);
    }

    static LocalDate dateOf(Event event) {
        return timeOf(event).toLocalDate();
    }

    static void book(Map<String, Long> balances, Event event) {
        switch (event.type()) {
            case RESERVES, CAPACITY -> {}
            case CLOSE -> balances.remove(event.account());
            case BALANCE -> balances.put(event.account(), event.amount());
            default -> balances.merge(event.account(), event.type().sign() * event.signedAmount(), Long::sum);
        }
    }

    static long deposits(Map<String, Long> balances) {
        return balances.values().stream()
                .mapToLong(balance -> Math.max(0, balance))
                .sum();
    }

    static long outflow(Event event) {
        return switch (event.type()) {
            case PAYCHECK, DEPOSIT -> -event.signedAmount();
            case WITHDRAWAL -> event.signedAmount();
            default -> 0;
        };
    }

    Stream<Event> ofType(EventType type) {
        return events.stream().filter(event -> event.type() == type);
    }

    List<Event> before(Instant time) {
        return events.stream()
                .takeWhile(event -> event.time() < time.toEpochMilli())
                .toList();
    }

    Stream<Event> between(Instant from, Instant until) {
        return events.stream()
                .filter(event -> event.time() >= from.toEpochMilli() && event.time() < until.toEpochMilli());
    }

    Map<String, Long> balancesAt(Instant time) {
        Map<String, Long> balances = new HashMap<>();
        before(time).forEach(event -> book(balances, event));
        return balances;
    }

    List<Event> runWithdrawals() {
        return events.stream().filter(Simulation::isRunWithdrawal).toList();
    }
}
