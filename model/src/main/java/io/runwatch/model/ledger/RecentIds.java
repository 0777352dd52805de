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

    /** What {@link #added} gives when adding again would not lead to the same state. */
    static final int REWRITTEN = -1;

    private static final int DAYS = 4;
    private static final int ID_BITS = 48;
    private static final long ID_MASK = (1L << ID_BITS) - 1;
    private static final long[] NO_HASHES = {};

    final OlderIds older = new OlderIds();

    /** Oldest first. */
    private long[] hashes = NO_HASHES;

    private int size;

    /** The latest UTC day of an event. */
    private int day;

    /** Byte k says how many of the hashes were added k days before that. */
    private int countsByAge;

    private @Nullable Pages pages;

    // Since it was unpacked.
    private int dayBefore;
    private int added;
    private boolean havePagesChanged;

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

    /** Adds the hash of an event of that UTC day, and hands on what has expired by then. */
    void add(long hash, int eventDay, String account, Archive archive) {
        int next = Math.max(day, eventDay);
        if (pages != null && pages.oldestDay() <= next - DAYS) {
            discardPagesUpTo(next - DAYS, archive);
        }
        append(hash, next);
        if (size == PAGE_SIZE) {
            pages = Pages.with(pages, archive.store(account, day, hashes), day, hashes.clone());
            havePagesChanged = true;
            size = 0;
            countsByAge = 0;
        }
    }

    void discardPages(Archive archive) {
        discardPagesUpTo(Integer.MAX_VALUE, archive);
    }

    @Nullable
    Pages pages() {
        return pages;
    }

    /** How many hashes have been added since it was unpacked, or {@link #REWRITTEN}. */
    int added() {
        return havePagesChanged || added > size ? REWRITTEN : added;
    }

    void pack(IntCursor cursor) {
        cursor.put(day);
        cursor.put(countsByAge);
        for (int i = 0; i < size; i++) {
            cursor.putLong(hashes[i]);
        }
        older.pack(cursor);
    }

    void unpack(IntCursor cursor, @Nullable Pages full) {
        day = dayBefore = cursor.next();
        setCounts(cursor.next());
        for (int i = 0; i < size; i++) {
            hashes[i] = cursor.nextLong();
        }
        older.unpack(cursor);
        pages = full;
    }

    /** Writes the last {@code count} hashes, each with the days since the one before; or everything, for {@link #REWRITTEN}. */
    void write(int count, StateWriter out) {
        if (count == REWRITTEN) {
            out.number(day);
            out.number(countsByAge);
            for (int i = 0; i < size; i++) {
                out.bits(hashes[i]);
            }
            older.write(out);
            return;
        }
        int previous = dayBefore;
        for (int i = size - count; i < size; i++) {
            int own = dayOf(i);
            out.number(own - (long) previous);
            out.bits(hashes[i]);
            previous = own;
        }
    }

    void read(int count, StateReader in) {
        if (count == REWRITTEN) {
            readHashes(in.day(), in);
            older.read(in);
        }
        for (int i = 0; i < count; i++) {
            int next = day + in.number(0, 48_000);
            append(in.bits(), next);
            requireLessThanPage(size);
        }
    }

    /** Format 1 had no {@link OlderIds}. */
    void readFormat1(StateReader in, int newestDay) {
        readHashes(newestDay, in);
        older.forget(day - DAYS);
    }

    private void append(long hash, int next) {
        age(next);
        if (size == hashes.length) {
            hashes = Arrays.copyOf(hashes, Math.min(PAGE_SIZE, Math.max(4, 2 * size)));
        }
        hashes[size++] = hash;
        countsByAge++;
        added++;
    }

    private void age(int next) {
        int expired = 0;
        for (int left = Math.min(next - day, DAYS); left > 0; left--) {
            expired += countsByAge >>> (Integer.SIZE - Byte.SIZE);
            countsByAge <<= Byte.SIZE;
        }
        if (expired > 0) {
            older.add(hashes, expired, Math.min(day, next - DAYS));
            size -= expired;
            System.arraycopy(hashes, expired, hashes, 0, size);
        }
        day = next;
    }

    private void discardPagesUpTo(int last, Archive archive) {
        havePagesChanged = true;
        if (pages != null && pages.discardUpTo(last, archive, older)) {
            pages = null;
        }
    }

    /** The day on which the hash at that index was added. */
    private int dayOf(int index) {
        int age = 0;
        for (int newer = countsByAge & 0xFF;
                newer < size - index;
                newer += (countsByAge >>> (Byte.SIZE * age)) & 0xFF) {
            age++;
        }
        return day - age;
    }

    private void readHashes(int newestDay, StateReader in) {
        day = newestDay;
        setCounts(in.number(0, Integer.MAX_VALUE));
        for (int i = 0; i < size; i++) {
            hashes[i] = in.bits();
        }
    }

    private void setCounts(int counts) {
        countsByAge = counts;
        size = (counts & 0xFF) + ((counts >>> 8) & 0xFF) + ((counts >>> 16) & 0xFF) + (counts >>> 24);
        requireLessThanPage(size);
        hashes = new long[size + 1];
    }

    private static void requireLessThanPage(int count) {
        if (count >= PAGE_SIZE) {
            throw new UnreadableState("an account holds more event ids than a page");
        }
    }

    /** A busy account's full pages, oldest first. Never empty. */
    static final class Pages {
        private final Deque<Page> inOrder = new ArrayDeque<>();
        private final LongShortHashMap highBits = new LongShortHashMap();

        /** Adds a page to those, or to none. */
        static Pages with(@Nullable Pages earlier, long number, int day, long[] hashes) {
            Pages pages = earlier == null ? new Pages() : earlier;
            pages.inOrder.add(new Page(number, day, hashes));
            for (long hash : hashes) {
                pages.highBits.put(hash & ID_MASK, (short) (hash >>> ID_BITS));
            }
            return pages;
        }

        private int oldestDay() {
            return inOrder.getFirst().day;
        }

        /** Returns whether none is left. */
        private boolean discardUpTo(int day, Archive archive, OlderIds older) {
            while (!inOrder.isEmpty() && oldestDay() <= day) {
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
