package io.runwatch.model.settings;

import io.runwatch.model.Internal;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * When a source of funding takes orders, in bank time and both ends included.
 *
 * @param isAlways on closed days too, and at any hour
 */
@Internal
public record OrderHours(boolean isAlways, LocalTime from, LocalTime to) {
    private static final Pattern SPAN =
            Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d) ?[-\u2013] ?(?:([01]?\\d|2[0-3]):([0-5]\\d)|24:00)");

    static OrderHours parse(String text) {
        LocalTime lastMinute = LocalTime.of(23, 59);
        if (text.equalsIgnoreCase("always")) {
            return new OrderHours(true, LocalTime.MIDNIGHT, lastMinute);
        }
        Matcher span = SPAN.matcher(text);
        if (span.matches()) {
            LocalTime from = timeAt(span, 1);
            LocalTime to = span.group(3) == null ? lastMinute : timeAt(span, 3);
            if (from.isBefore(to)) {
                return new OrderHours(false, from, to);
            }
        }
        throw new IllegalArgumentException("expected always, or hours within one day such as 08:00-15:00");
    }

    private static LocalTime timeAt(Matcher span, int group) {
        return LocalTime.of(Integer.parseInt(span.group(group)), Integer.parseInt(span.group(group + 1)));
    }
}
