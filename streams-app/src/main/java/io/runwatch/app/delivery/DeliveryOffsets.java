package io.runwatch.app.delivery;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * How far one receiver has come in one partition. It is kept as the group's offset, which is how far it has read, and that offset's
 * metadata, which lists the notifications before it that are still to be delivered. So a restart repeats nothing.
 */
final class DeliveryOffsets {
    private static final Pattern METADATA = Pattern.compile("(-|\\d{1,18})( [0-9a-z ]+)?");
    private static final int RADIX = 36;

    private final long readBefore;

    /** The notifications to be delivered that have not been read again yet. */
    private final NavigableSet<Long> unread = new TreeSet<>();

    /** While it {@link #owesOpenOnes}: what was written before this, in epoch milliseconds, is not for this receiver. */
    private final long newSince;

    private boolean owesOpenOnes;

    /** By subject: the critical ones that are open, and whose last change was not for this receiver. */
    private final Map<String, Unsent> open = new LinkedHashMap<>();

    /** A notification and its place. */
    record Unsent(long offset, Notification notification) {}

    /** An offset without metadata is format 1's, which stood at the first undelivered notification. */
    DeliveryOffsets(@Nullable OffsetAndMetadata committed, Instant ifNewSince) {
        readBefore = committed == null ? 0 : committed.offset();
        String metadata = committed == null
                ? String.valueOf(ifNewSince.toEpochMilli())
                : METADATA.matcher(committed.metadata()).matches() ? committed.metadata() : "0";
        String[] words = metadata.split(" ", -1);
        owesOpenOnes = !words[0].equals("-");
        newSince = owesOpenOnes ? Long.parseLong(words[0]) : 0;
        long offset = readBefore;
        for (int word = 1; word < words.length; word++) {
            offset -= Long.parseLong(words[word], RADIX);
            unread.add(offset);
        }
    }

    /** Where to read from; empty for the partition's start. */
    OptionalLong start() {
        return owesOpenOnes ? OptionalLong.empty() : OptionalLong.of(unread.isEmpty() ? readBefore : unread.first());
    }

    /** Takes the next notification, and returns whether it is to be delivered. */
    boolean take(long offset, long writtenAt, Notification notification, boolean isLive) {
        boolean isForUs = isLive && writtenAt >= newSince;
        open.remove(notification.subject());
        if (owesOpenOnes && !isForUs && notification.isCriticalAndOpen()) {
            open.put(notification.subject(), new Unsent(offset, notification));
        }
        return offset < readBefore ? unread.remove(offset) : isForUs;
    }

    /** Whether the receiver has yet to get what was critical and open when it was new, or when paging began. */
    boolean owesOpenOnes() {
        return owesOpenOnes;
    }

    /** Call once the partition has been read to its end. */
    List<Unsent> takeOpenOnes() {
        owesOpenOnes = false;
        return List.copyOf(open.values());
    }

    OffsetAndMetadata toCommit(long position, List<Long> pending) {
        long read = Math.max(readBefore, position);
        NavigableSet<Long> all = new TreeSet<>(unread.tailSet(position));
        all.addAll(pending);
        StringJoiner metadata = new StringJoiner(" ").add(owesOpenOnes ? String.valueOf(newSince) : "-");
        long before = read;
        for (long offset : all.descendingSet()) {
            metadata.add(Long.toString(before - offset, RADIX));
            before = offset;
        }
        return new OffsetAndMetadata(read, metadata.toString());
    }
}
