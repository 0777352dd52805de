package io.runwatch.model.alert;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.sign.Sign;
import io.runwatch.model.sign.SignReading;
import io.runwatch.model.sign.Stakes;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Leavers;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.text.Money;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Each sign's leavers in one scope since a run was first suspected, or today's if none is, and how to tell of them. */
@Internal
public final class RunStory {
    private final Money money;
    private final Scope scope;
    private final String noun;
    private final List<Episode> episodes =
            Sign.ALL.stream().map(sign -> new Episode()).toList();

    /** What each sign's leavers have cost the bank, in minor units. */
    private final long[] cash = new long[Sign.ALL.size()];

    /** The bank's on the episode's first morning, once that day has closed; else zero. */
    private long depositsAtStart;

    private long coreBeforeToday;
    private long usualCoreBeforeToday;

    public RunStory(Settings settings, Scope scope) {
        this.money = settings.get(ModelSettings.CURRENCY);
        this.scope = scope;
        this.noun = settings.get(ModelSettings.UNIT).name().toLowerCase(Locale.ROOT);
    }

    public void add(Sign sign, Cell cell, Leavers leavers) {
        episodes.get(sign.index()).add(cell, leavers.taken());
        cash[sign.index()] += leavers.cash();
    }

    /** Ends a day on which leavers took {@code core}, where {@code usualCore} was to be expected. */
    public void close(
            boolean isSuspected, ToDoubleFunction<Sign> usualLeavers, long core, long usualCore, long bankDeposits) {
        depositsAtStart = !isSuspected ? 0 : depositsAtStart == 0 ? bankDeposits : depositsAtStart;
        for (Sign sign : Sign.ALL) {
            episodes.get(sign.index()).close(isSuspected, usualLeavers.applyAsDouble(sign));
            cash[sign.index()] = isSuspected ? cash[sign.index()] : 0;
        }
        coreBeforeToday = isSuspected ? Math.max(0, coreBeforeToday + core) : 0;
        usualCoreBeforeToday = isSuspected ? usualCoreBeforeToday + usualCore : 0;
    }

    public boolean hasEarlierDays() {
        return depositsAtStart != 0;
    }

    /** What a leaver of that sign has cost the bank on average; zero if there is none. */
    public long meanCash(Sign sign) {
        long count = episodes.get(sign.index()).total().count();
        return count > 0 ? Math.max(0, cash[sign.index()] / count) : 0;
    }

    /** Names the sign, says how much core money has gone, and then who took it. */
    public String tell(SignReading reading, long coreToday, long bankDeposits) {
        Episode episode = episodes.get(reading.lead().index());
        long core = Math.max(0, coreBeforeToday + coreToday);
        String gone = Wording.format(
                "Core money gone %s: %s, %s of the bank's deposits, where %s is usual.",
                episode.span(),
                money.rounded(core),
                Wording.smallPercent(
                        (double) core / (double) Math.max(1, depositsAtStart == 0 ? bankDeposits : depositsAtStart)),
                money.rounded(usualCoreBeforeToday + reading.usualCore()));
        String who = episode.describe(
                money, scope, reading.usualLeavers(), noun, reading.lead().deed());
        // The money that the sign itself counts comes first.
        return reading.lead().meaning() + ". " + (reading.lead().isOfCore() ? gone + " " + who : who + " " + gone);
    }

    /** Why a likely run is no more than a warning. */
    public static String restraint(Stakes stakes) {
        return switch (stakes) {
            case SMALL -> " So far it is too little money to be critical.";
            case BATCH -> " Most of it is dated within one hour, as a batch is, so it is not critical yet.";
            case UNSETTLED -> " It turns critical unless the money comes back within 15 minutes.";
            case MATERIAL, GRAVE -> "";
        };
    }

    public record State(
            Map<Sign, Episode.State> episodes,
            Map<Sign, Long> cash,
            long depositsAtStart,
            long coreBeforeToday,
            long usualCoreBeforeToday) {}

    public State state() {
        return new State(
                Sign.map(sign -> episodes.get(sign.index()).state()),
                Sign.map(sign -> cash[sign.index()]),
                depositsAtStart,
                coreBeforeToday,
                usualCoreBeforeToday);
    }

    public void restore(State state) {
        state.episodes.forEach((sign, episode) -> episodes.get(sign.index()).restore(episode));
        state.cash.forEach((sign, sum) -> cash[sign.index()] = sum);
        depositsAtStart = state.depositsAtStart;
        coreBeforeToday = state.coreBeforeToday;
        usualCoreBeforeToday = state.usualCoreBeforeToday;
    }
}
