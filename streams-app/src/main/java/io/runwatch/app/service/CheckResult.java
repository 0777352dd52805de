package io.runwatch.app.service;

import io.runwatch.model.Internal;

/**
 * What a look at one part of a deployment has shown.
 *
 * @param text says what to change, if anything
 */
@Internal
public record CheckResult(Level level, String subject, String text) {
    /** From the mildest. */
    public enum Level {
        OK,
        /** It works, with a risk; or it could not be tried. */
        WARN,
        /** It must be mended before going live. */
        FAIL
    }

    public static CheckResult ok(String subject, String text) {
        return new CheckResult(Level.OK, subject, text);
    }

    public static CheckResult warn(String subject, String text) {
        return new CheckResult(Level.WARN, subject, text);
    }

    public static CheckResult fail(String subject, String text) {
        return new CheckResult(Level.FAIL, subject, text);
    }
}
