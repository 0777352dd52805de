package io.runwatch.model.feed;

import io.runwatch.model.alert.Finding;
import io.runwatch.model.alert.Wording;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.Source;
import io.runwatch.model.tally.Unbooked;
import io.runwatch.model.text.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;

/** Puts the faults of a feed into words. */
final class FeedWording {
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private final ZoneId zone;
    private final Money money;
    private final boolean judgesCustomers;
    private final int trialAge;
    private final double minimum;
    private final double moneyShare;

    FeedWording(Settings settings) {
        zone = settings.get(ModelSettings.ZONE);
        money = settings.get(ModelSettings.CURRENCY);
        judgesCustomers = settings.get(ModelSettings.UNIT) == ModelSettings.Unit.CUSTOMER;
        trialAge = settings.get(ModelSettings.TRIAL_AGE);
        minimum = settings.get(ModelSettings.COVERAGE_MINIMUM);
        moneyShare = settings.get(ModelSettings.FEED_MONEY);
    }

    FeedFault silence(Scope scope, Source source, Silence silence) {
        String name = source.name();
        String subject = switch (source.kind()) {
            case ALL -> "The feed has a gap";
            case TYPE -> "Events of type " + name + " have stopped while the rest flows";
            case CHANNEL -> "Channel " + name + " has fallen silent while the rest flows";
            case SEGMENT -> "Segment " + name + " has fallen silent while the rest flows";
        };
        String consequence = switch (source.kind()) {
            case ALL -> "No run, outflow or late pay can be judged, and balances will lack whatever is never sent";
            case TYPE ->
                source.equals(FeedCoverage.WITHDRAWALS)
                        ? "No run or outflow can be judged"
                        : "Balances, and the figures that rest on them, are drifting";
            case CHANNEL -> "A run by that channel cannot be judged";
            case SEGMENT -> "A run on it cannot be judged";
        };
        return new FeedFault(
                scope,
                source.kind() + " " + name,
                new Finding(
                        (double) silence.seen(),
                        (double) silence.usual(),
                        Wording.format(
                                "%s: %,d %s came in the %d hours from %s, where at least %,d are usual. %s.",
                                subject,
                                silence.seen(),
                                silence.seen() == 1 ? "posting" : "postings",
                                silence.hours(),
                                HOUR.format(Instant.ofEpochMilli(silence.since() * Silences.HOUR)
                                        .atZone(zone)),
                                silence.usual(),
                                consequence)));
    }

    /** It is told anew whenever the number has grown tenfold. */
    FeedFault split(int accounts) {
        return new FeedFault(
                Scope.BANK,
                "split " + String.valueOf(accounts).length(),
                new Finding(
                        accounts,
                        0,
                        Wording.format(
                                "%,d %s split between two partitions and miscounted, so deposits and the signs of a run are wrong. The producers differ in their partitioner or their keys; runwatch check says how.",
                                accounts,
                                judgesCustomers
                                        ? "accounts or customers are"
                                        : accounts == 1 ? "account is" : "accounts are")));
    }

    FeedFault lowCoverage(Scope scope, double coverage, long deposits) {
        return new FeedFault(
                scope,
                "coverage",
                new Finding(
                        coverage,
                        minimum,
                        Wording.format(
                                "Only %s of the deposits of %s can be judged. The other %s is in accounts known for under %d days, as after a renumbering, and a run on that money cannot be judged.",
                                Wording.percent(coverage),
                                scope.phrase(),
                                money.rounded(Math.round((1 - coverage) * (double) deposits)),
                                trialAge)));
    }

    FeedFault silentSegments(Collection<String> names, double coverage) {
        return new FeedFault(
                Scope.BANK,
                "segments",
                new Finding(
                        coverage,
                        minimum,
                        Wording.format(
                                "With no postings from %s, only %s of the deposits are seen, and a run on the bank cannot be judged.",
                                String.join(", ", names), Wording.percent(coverage))));
    }

    FeedFault rejected(Unbooked unbooked, long deposits) {
        String repeats = unbooked.tooOld() == 0
                ? ""
                : " Of that, " + money.rounded(unbooked.tooOld())
                        + " was too old to tell from a repeat, and is not missing if it was only sent again.";
        return aboutMoney(
                "rejected",
                unbooked.money(),
                deposits,
                Wording.format(
                        "Postings of %s were rejected since yesterday, %,d in all, and are missing from balances and outflow. A run among them cannot be judged.%s runwatch rejected lists them.",
                        money.rounded(unbooked.money()), unbooked.count(), repeats));
    }

    FeedFault unread(long rows, long least) {
        return new FeedFault(
                Scope.BANK,
                "unread",
                new Finding(
                        (double) rows,
                        (double) least,
                        Wording.format(
                                "%,d records could not be read since yesterday. Their money is unknown, and a run among them cannot be judged. runwatch rejected lists them.",
                                rows)));
    }

    FeedFault thinTurnout(double share) {
        return new FeedFault(
                Scope.BANK,
                "turnout",
                new Finding(
                        share,
                        Turnout.THIN,
                        Wording.format(
                                "Known depositors are withdrawing in %s of their lowest usual number. Some accounts are missing from the feed or have new ids, and a run on them cannot be judged.",
                                Wording.percent(share))));
    }

    FeedFault influx(long sum, long deposits) {
        return new FeedFault(
                Scope.BANK,
                "influx",
                new Finding(
                        (double) sum / (double) deposits,
                        Coverage.INFLUX,
                        Wording.format(
                                "Accounts with %s have appeared at once, as after a renumbering or a merger. A run on that money cannot be judged until they are %d days old.",
                                money.rounded(sum), trialAge)));
    }

    FeedFault unreadPool(String pool) {
        return new FeedFault(
                Scope.BANK,
                "pool " + pool,
                new Finding(
                        Double.NaN,
                        Double.NaN,
                        "The reserve pool " + pool
                                + " has gone unread while others are read, or now has another spelling. It stops counting toward reserves unless it is read again; for a line that is seldom read, set reserves.max.age."
                                + pool + "."));
    }

    FeedFault mismatched(long accounts, long sum, long deposits) {
        return aboutMoney(
                "mismatched",
                sum,
                deposits,
                Wording.format(
                        "Stated balances disagree with the ledger by %s in all, on %,d %s. Postings are missing or misread, so deposits and outflow may be wrong by as much.",
                        money.rounded(sum), accounts, accounts == 1 ? "account" : "accounts"));
    }

    FeedFault overruled(long sum, long deposits) {
        return aboutMoney(
                "overruled",
                sum,
                deposits,
                "Stated balances have overruled the ledger by " + money.rounded(sum)
                        + " within a week. That money moved without a posting, and is in no outflow.");
    }

    FeedFault vanished(long sum, long deposits) {
        return aboutMoney(
                "vanished",
                sum,
                deposits,
                "Deposits of " + money.rounded(sum) + ", " + Wording.percent((double) sum / (double) deposits)
                        + " of the bank's, have gone without a posting within a week, through stated balances or closed accounts."
                        + " That money is in no outflow and no sign of a run; the column unexplained has it by day.");
    }

    FeedFault expired(long sum) {
        return new FeedFault(
                Scope.BANK,
                "expired",
                new Finding(
                        Double.NaN,
                        Double.NaN,
                        "Pending payments of " + money.rounded(sum)
                                + " have expired: they were neither settled nor cancelled five open days after they were due, and no longer count."
                                + " If they were paid, their withdrawals lacked the reference."));
    }

    String blindToCash(boolean lacksWithdrawals) {
        return lacksWithdrawals
                ? "The feed brings no withdrawals, so reserves may be far lower, and how long they last is unknown."
                : "Too little of the bank can be judged, so how long reserves last is unknown.";
    }

    String gapInCash(int day) {
        return "The feed had a gap on " + LocalDate.ofEpochDay(day)
                + ", so the reserves, the loss and the time left may be wrong either way.";
    }

    String vanishedCash() {
        return "Deposits have gone without a posting, so reserves may be far lower, and how long they last is unknown.";
    }

    private FeedFault aboutMoney(String key, long sum, long deposits, String message) {
        return new FeedFault(Scope.BANK, key, new Finding((double) sum / (double) deposits, moneyShare, message));
    }
}
