package io.runwatch.model.ledger;

import com.carrotsearch.hppc.LongShortHashMap;
import io.runwatch.model.event.Event;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The 64-bit hashes of one account's event ids of the last four UTC days, which cover any 72 hours.
 *
 * <p>The latest few live in the account's record. When those fill a page, the page is stored once under a key of its
 * own, so no stored value grows however busy the account is.
 *
 * <p>The low 48 bits of a hash stand for the id. The high 16 are mixed with a print of what the event says, which tells a
 * repeat from an id that is used again. Format 1 stored no print, so its hashes match any content.
 */
final class RecentIds {
    static final int PAGE_SIZE = 64;

    static final int DAYS = 4;
    private static final int ID_BITS = 48;
    private static final long ID_MASK = (1L << ID_BITS) - 1;
    private static final long[] NO_HASHES = {};

    /** Oldest first. */
    private long[] hashes = NO_HASHES;

    private int size;

    /** Byte k says how many of the hashes were added k days before the account's newest event. */
    private int countsByAge;

    private @Nullable Pages pages;

    /** A full page. All of its ids were added on the UTC day {@code day} or before. */
    @SuppressWarnings("ArrayRecordComponent") // private, and never compared
    private record Page(long number, int day, long[] hashes) {}

    /** Told of each page as it fills and as it expires. */
    interface Archive {
        long store(String account, int day, long[] hashes);

        void discard(long number);
    }

    enum Match {
        NEW,
        REPEAT,
        OTHER_CONTENT
    }

    static long hash(String id) {
        long hash = id.length();
        for (int i = 0; i < id.length(); i++) {
            hash = mix(hash, id.charAt(i));
        }
        return hash;
    }

    /** Labels and the stated balance are left out, so that a file sent again with a better mapping is still a repeat. */
    static long hash(Event event) {
        long content = mix(mix(0, event.time()), event.signedAmount());
        content = mix(content, event.type().name().hashCode());
        return hash(event.id()) ^ ((1 + Long.remainderUnsigned(content, 0xFFFF)) << ID_BITS);
    }

    private static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }

    /** @param hash the event's */
    Match match(long hash, Event event) {
        long id = hash & ID_MASK;
        for (int i = 0; i < size; i++) {
            if ((hashes[i] & ID_MASK) == id) {
                return compare(hashes[i], hash, event);
            }
        }
        return pages == null || !pages.highBits.containsKey(id)
                ? Match.NEW
                : compare(id | ((long) pages.highBits.get(id) << ID_BITS), hash, event);
    }

    private static Match compare(long stored, long hash, Event event) {
        return stored == hash || stored == hash(event.id()) ? Match.REPEAT : Match.OTHER_CONTENT;
    }

    /** Hands on what has expired now that the account's newest event has moved from one UTC day to a later one. */
    void age(int from, int to, Archive archive, OlderIds older) {
        int expired = 0;
        for (int day = from; day < Math.min(to, from + DAYS); day++) {
            expired += countsByAge >>> (Integer.SIZE - Byte.SIZE);
            countsByAge <<= Byte.SIZE;
        }
        if (expired > 0) {
            older.add(hashes, expired, Math.min(from, to - DAYS));
        }
        size -= expired;
        System.arraycopy(hashes, expired, hashes, 0, size);
        if (pages != null && pages.discardUpTo(to - DAYS, archive, older)) {
            pages = null;
        }
    }

    void discardPages(Archive archive, OlderIds older) {
        if (pages != null) {
            pages.discardUpTo(Integer.MAX_VALUE, archive, older);
            pages = null;
        }
    }

    void add(long hash, String account, int day, Archive archive) {
        if (size == hashes.length) {
            hashes = Arrays.copyOf(hashes, Math.min(PAGE_SIZE, Math.max(4, 2 * size)));
        }
        hashes[size++] = hash;
        countsByAge++;
        if (size == PAGE_SIZE) {
            addPage(archive.store(account, day, hashes), day, hashes.clone());
            size = 0;
            countsByAge = 0;
        }
    }

    /** Pages are added oldest first. */
    void addPage(long number, int day, long[] pageHashes) {
        if (pages == null) {
            pages = new Pages();
        }
        pages.inOrder.add(new Page(number, day, pageHashes));
        for (long hash : pageHashes) {
            pages.highBits.put(hash & ID_MASK, (short) (hash >>> ID_BITS));
        }
    }

    void write(StateWriter out) {
        out.number(countsByAge);
        for (int i = 0; i < size; i++) {
            out.bits(hashes[i]);
        }
    }

    void read(StateReader in) {
        countsByAge = in.number(0, Integer.MAX_VALUE);
        size = 0;
        for (int rest = countsByAge; rest != 0; rest >>>= Byte.SIZE) {
            size += rest & 0xFF;
        }
        if (size >= PAGE_SIZE) {
            throw new UnreadableState("an account holds more event ids than a page");
        }
        hashes = new long[size];
        Arrays.setAll(hashes, i -> in.bits());
    }

    private static final class Pages {
        final Deque<Page> inOrder = new ArrayDeque<>();
        final LongShortHashMap highBits = new LongShortHashMap();

        /** Returns whether none is left. */
        boolean discardUpTo(int day, Archive archive, OlderIds older) {
            while (!inOrder.isEmpty() && inOrder.getFirst().day <= day) {
                Page page = inOrder.removeFirst();
                archive.discard(page.number);
                older.forget(page.day);
                for (long hash : page.hashes) {
                    highBits.remove(hash & ID_MASK);
                }
            }
            return inOrder.isEmpty();
        }
    }
}
