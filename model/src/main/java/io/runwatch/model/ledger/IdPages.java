package io.runwatch.model.ledger;

import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.UnreadableState;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores the full pages of busy accounts' {@link RecentIds}, each once and under a key of its own. */
final class IdPages implements RecentIds.Archive {
    private static final String PREFIX = "ids/";

    private final Shelf shelf;
    private long next;

    IdPages(Shelf shelf) {
        this.shelf = shelf;
    }

    /** Gives the accounts their pages back. */
    void restore(Function<String, @Nullable Packed> accounts) {
        shelf.forEach(PREFIX, (key, in) -> {
            Packed account = accounts.apply(in.text());
            if (account == null) {
                throw new UnreadableState("a page of event ids belongs to no account");
            }
            int day = in.day();
            long[] hashes = new long[RecentIds.PAGE_SIZE];
            Arrays.setAll(hashes, i -> in.bits());
            account.pages = RecentIds.Pages.with(account.pages, Shelf.number(key), day, hashes);
            next = Shelf.number(key) + 1;
        });
    }

    @Override
    public long store(String account, int day, long[] hashes) {
        if (shelf.keepsValues()) {
            shelf.write(Shelf.key(PREFIX, next), out -> {
                out.text(account);
                out.number(day);
                Arrays.stream(hashes).forEach(out::bits);
            });
        }
        return next++;
    }

    @Override
    public void discard(long number) {
        shelf.delete(Shelf.key(PREFIX, number));
    }
}
