package io.runwatch.model.cash;

import static io.runwatch.model.forecast.Projection.PATHS;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.forecast.Projection;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.FearPaths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Draws the {@link CashPaths} of a position. A known flow leaves at its due time. Ordinary flows and a run come as a day's
 * withdrawers usually do, and the inflow that usually follows a day's low comes at its close. Not thread-safe.
 */
@Internal
public final class CashModel {
    private final Settings settings;
    private final BankTime time;
    private final BankCalendar calendar;
    private final FearPaths fear;

    public CashModel(Settings settings) {
        this.settings = settings;
        time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        calendar = settings.get(ModelSettings.CALENDAR);
        fear = new FearPaths(settings);
    }

    /** How much of an open day's running that day sees. */
    public double activityOn(int day) {
        return calendar.isOpen(day) ? 1 : fear.closedDayActivity();
    }

    /** The share of its day's withdrawers that has come at that instant. */
    public double passedAt(long instant, OrdinaryFlows flows) {
        int day = time.dayOf(instant);
        return flows.shareBy(
                (double) (instant - time.startOf(day)) / (double) (time.startOf(day + 1) - time.startOf(day)));
    }

    public CashPaths draw(CashPosition position) {
        int today = time.dayOf(position.now());
        double passed = passedAt(position.now(), position.ordinary());
        // The open day, and enough more for 720 hours.
        double[] activity = new double[Projection.DAYS + 2];
        Arrays.setAll(activity, ahead -> activityOn(today + ahead) * (ahead == 0 ? 1 - passed : 1));
        double[][] run = position.run().byDay(fear, activity, settings.get(ModelSettings.RUN_PERSISTENCE));
        Deque<DueFlow> known = new ArrayDeque<>(position.known());
        List<CashPaths.Piece> pieces = new ArrayList<>();
        double[][] closes = new double[activity.length][];
        double[] gone = new double[PATHS];
        for (int ahead = 0; ahead < activity.length; ahead++) {
            OrdinaryFlows.Rest rest = position.ordinary().rest(ahead, ahead == 0 ? passed : 0);
            double[] rise = run[ahead];
            for (int path = 0; path < PATHS; path++) {
                rise[path] += rest.net()[path] + rest.dip();
            }
            CashPaths.Day day = new CashPaths.Day(
                    time.startOf(today + ahead),
                    time.startOf(today + ahead + 1),
                    ahead == 0 ? passed : 0,
                    position.ordinary(),
                    rise);
            for (long from = Math.max(position.now(), day.start()); from < day.end(); ) {
                gone = gone.clone();
                while (!known.isEmpty() && known.element().due() <= from) {
                    known.remove().addTo(gone);
                }
                long to = known.isEmpty()
                        ? day.end()
                        : Math.min(day.end(), known.element().due());
                pieces.add(new CashPaths.Piece(from, to, day, gone));
                from = to;
            }
            gone = gone.clone();
            for (int path = 0; path < PATHS; path++) {
                gone[path] += rise[path] - rest.dip();
            }
            closes[ahead] = gone;
        }
        return new CashPaths(position.now(), position.deposits(), pieces, closes);
    }
}
