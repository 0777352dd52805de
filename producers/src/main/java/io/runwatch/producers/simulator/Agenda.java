package io.runwatch.producers.simulator;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;

/** One day's actions, gathered account by account and then played in time order. */
final class Agenda {
    /** Carries out an action at a time in epoch milliseconds. */
    interface Handler {
        void settle(long time, Account account, Action action, Channel channel, long amount);
    }

    private static final int SECONDS_IN_DAY = 86_400;

    private final ZoneId zone;
    private LocalDate date = LocalDate.EPOCH;
    private long firstSecond;
    private long length;

    /** Seconds since the day began in the high half, and the action's index in the low half. */
    private long[] order = new long[1024];

    private Account[] accounts = new Account[order.length];
    private Action[] actions = new Action[order.length];
    private Channel[] channels = new Channel[order.length];
    private long[] amounts = new long[order.length];
    private int size;
    private int played;

    Agenda(ZoneId zone) {
        this.zone = zone;
    }

    void begin(LocalDate day) {
        date = day;
        firstSecond = day.atStartOfDay(zone).toEpochSecond();
        length = day.plusDays(1).atStartOfDay(zone).toEpochSecond() - firstSecond;
        size = 0;
        played = 0;
    }

    /** Adds an action at a time that is usual for its channel. */
    void add(Account account, Action action, Channel channel, double amount, SeededRandom random) {
        addAt(channel.hours.draw(random), account, action, channel, amount);
    }

    /** Adds an action at a second of the wall clock. The amount is rounded, to at least one minor unit. */
    void addAt(int secondOfDay, Account account, Action action, Channel channel, double amount) {
        if (size == order.length) {
            grow();
        }
        order[size] = (elapsed(secondOfDay) << 32) | size;
        accounts[size] = account;
        actions[size] = action;
        channels[size] = channel;
        amounts[size] = Math.max(1, Math.round(amount));
        size++;
    }

    /** Plays, in time order, the actions before a second of the wall clock, and returns that moment. */
    long playUntil(int secondOfDay, Handler handler) {
        long limit = elapsed(secondOfDay);
        play(limit, handler);
        return (firstSecond + limit) * 1000;
    }

    void playRest(Handler handler) {
        play(Long.MAX_VALUE, handler);
    }

    private void play(long limit, Handler handler) {
        if (played == 0) {
            Arrays.sort(order, 0, size);
        }
        for (; played < size && (order[played] >>> 32) < limit; played++) {
            int i = (int) order[played];
            handler.settle(
                    (firstSecond + (order[played] >>> 32)) * 1000, accounts[i], actions[i], channels[i], amounts[i]);
        }
    }

    /** The wall clock differs from the time elapsed only on a day when the clocks change. */
    private long elapsed(int secondOfDay) {
        if (length == SECONDS_IN_DAY) {
            return secondOfDay;
        }
        long second =
                date.atTime(LocalTime.ofSecondOfDay(secondOfDay)).atZone(zone).toEpochSecond();
        return Math.max(0, Math.min(length - 1, second - firstSecond));
    }

    private void grow() {
        int capacity = size + size / 2;
        order = Arrays.copyOf(order, capacity);
        accounts = Arrays.copyOf(accounts, capacity);
        actions = Arrays.copyOf(actions, capacity);
        channels = Arrays.copyOf(channels, capacity);
        amounts = Arrays.copyOf(amounts, capacity);
    }
}
