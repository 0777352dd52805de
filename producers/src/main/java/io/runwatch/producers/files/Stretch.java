package io.runwatch.producers.files;

import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a file that are in time order.
 *
 * @param before the number of rows that come before it
 */
record Stretch(long before, long rows, long firstTime, long lastTime) {
    /** Each is reached by reading the rows before it, so more would take longer than sorting. */
    static final int MOST_IN_FILE = 4;

    /** Its rows, from a pass over the whole file, which it closes. */
    Cursor of(Cursor file) {
        return new Cursor() {
            private long read;

            @Override
            public @Nullable Placed next() {
                for (; read < before; read++) {
                    file.next();
                }
                return read++ < before + rows ? file.next() : null;
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }
}
