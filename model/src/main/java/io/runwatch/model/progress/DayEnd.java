package io.runwatch.model.progress;

import io.runwatch.model.Internal;

/**
 * By the wall-clock time {@code at}, a partition had said that it has brought all events before {@code midnight}. Both are epoch
 * milliseconds.
 */
@Internal
public record DayEnd(String partition, long midnight, long at) {}
