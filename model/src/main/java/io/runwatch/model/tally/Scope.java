package io.runwatch.model.tally;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import java.util.Comparator;
import java.util.Locale;

/** A set of accounts that figures and alerts are about. Sorts as the bank, the uninsured, segments, groups. */
public record Scope(Kind kind, String name) implements Comparable<Scope> {
    public static final Scope BANK = new Scope(Kind.BANK, "");

    /** The accounts that opened the day above the insured limit. */
    public static final Scope UNINSURED = new Scope(Kind.UNINSURED, "");

    private static final Comparator<Scope> ORDER =
            Comparator.comparing(Scope::kind).thenComparing(Scope::name);

    /** Only segments and groups have names. */
    public enum Kind {
        BANK,
        UNINSURED,
        SEGMENT,
        GROUP
    }

    public static Scope segment(String name) {
        return new Scope(Kind.SEGMENT, name);
    }

    public static Scope group(String name) {
        return new Scope(Kind.GROUP, name);
    }

    /** As files and metrics spell it: {@code bank}, {@code uninsured}, {@code segment:NAME} or {@code group:NAME}. */
    public String label() {
        return kind.name().toLowerCase(Locale.ROOT) + (name.isEmpty() ? "" : ":" + name);
    }

    /** As a sentence spells it. */
    public String phrase() {
        return switch (kind) {
            case BANK -> "the bank";
            case UNINSURED -> "uninsured accounts";
            case SEGMENT -> "segment " + name;
            case GROUP -> "group " + name;
        };
    }

    @Override
    public int compareTo(Scope other) {
        return ORDER.compare(this, other);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(this, out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public static Scope read(StateReader in) {
        return StateMapper.read(in, Scope.class);
    }
}
