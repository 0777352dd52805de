package io.runwatch.producers.tables;

import io.runwatch.model.Internal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Keeps a parser from taking in more than an allowance, so that no one value can fill the heap. */
@Internal
public final class LimitedInputStream extends FilterInputStream {
    /** The parser has used up its allowance. */
    public static final class LimitExceeded extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private long left;

    public LimitedInputStream(InputStream in, long allowance) {
        super(in);
        this.left = allowance;
    }

    /** Sets what is left, and returns what was. */
    public long allow(long bytes) {
        long before = left;
        left = bytes;
        return before;
    }

    @Override
    public int read() throws IOException {
        spend(1);
        return in.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        spend(Math.max(0, count));
        return count;
    }

    private void spend(int bytes) throws LimitExceeded {
        left -= bytes;
        if (left < 0) {
            throw new LimitExceeded();
        }
    }
}
