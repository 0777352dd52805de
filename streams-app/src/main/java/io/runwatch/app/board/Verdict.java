package io.runwatch.app.board;

import io.runwatch.avro.AlertChange;
import io.runwatch.avro.RiskEstimate;
import java.util.Optional;
import java.util.Set;

/** The bank's state in a few words. It follows the alerts, so it agrees with what was paged and does not flap. */
public record Verdict(Level level, String headline) {

    static final Set<String> ABOUT_MONEY_LEAVING = Set.of("RUN", "SUSPENSION", "OUTFLOW");

    /** {@code UNKNOWN} stands wherever calm cannot be vouched for. */
    public enum Level {
        CALM,
        UNKNOWN,
        WARNING,
        CRITICAL
    }

    public static Verdict of(Standing standing, boolean isOutOfDate) {
        boolean isBlind =
                standing.bank().filter(bank -> bank.getStatus().equals("blind")).isPresent();
        // Money that is seen to leave comes before blindness, and blindness before all else.
        Optional<AlertChange> shown = standing.firing().stream()
                .filter(alert -> !isBlind || ABOUT_MONEY_LEAVING.contains(alert.getKind()))
                .findFirst();
        if (shown.isPresent()) {
            AlertChange gravest = shown.get();
            boolean isCritical = gravest.getSeverity().equals("critical");
            return new Verdict(isCritical ? Level.CRITICAL : Level.WARNING, headline(gravest, isCritical));
        }
        if (isOutOfDate) {
            return new Verdict(Level.UNKNOWN, "No fresh figures");
        }
        if (isBlind) {
            return new Verdict(Level.UNKNOWN, "Blind: a run cannot be judged");
        }
        if (standing.bank().map(RiskEstimate::getRunProbability).isPresent()) {
            return standing.cashCaveat().isPresent()
                    ? new Verdict(Level.UNKNOWN, "The cash is in doubt")
                    : new Verdict(Level.CALM, "No sign of a run");
        }
        return new Verdict(
                Level.UNKNOWN, standing.bank().map(Verdict::whyNoFigure).orElse("Waiting for events"));
    }

    private static String headline(AlertChange alert, boolean isCritical) {
        String where = Scopes.phrase(alert.getScope());
        return switch (alert.getKind()) {
            case "RUN" -> (isCritical ? "Run on " : "Possible run on ") + where;
            case "SUSPENSION" -> "Reserves may run out within 7 days";
            case "OUTFLOW" -> "Unusual outflow from " + where;
            case "PAY_DELAY" -> "Pay is late in " + where;
            case "LCR" -> "Run-off is above the LCR assumption in " + where;
            case "EXPOSURE" -> "Exposure to a run has risen in " + where;
            case "FEED" -> "The feed of " + where + " has a fault";
            default -> alert.getKind() + " in " + where;
        };
    }

    private static String whyNoFigure(RiskEstimate bank) {
        Long days = bank.getWarmUpDays();
        if (days == null) {
            return "Too few active accounts to judge";
        }
        return "Warming up: at least " + Math.max(1, days) + (days > 1 ? " more days" : " more day");
    }
}
