package io.runwatch.producers.tables;

import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import io.runwatch.producers.values.Names;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table lies in its file.
 *
 * @param headerLine the line of the column names, or 0 if there are none; rows above it are titles
 * @param headings the names; for a table without them, the columns' numbers
 * @param usualWidth the number of cells in most rows
 */
public record Layout(Content content, char delimiter, long headerLine, List<Heading> headings, int usualWidth) {
    public static final int ABSENT = -1;

    /**
     * Finds the delimiter and the header in the first rows of a file.
     *
     * @param expected names that the header is likely to hold
     * @throws BadInput if the file is empty or cannot be read
     */
    public static Layout of(Content content, @Nullable Character delimiter, Collection<String> expected) {
        return LayoutFinder.find(
                content, content.kind() == Content.Kind.WORKBOOK ? Character.valueOf(',') : delimiter, expected);
    }

    public List<String> names() {
        return headings.stream().map(Heading::name).toList();
    }

    /**
     * The index of the column with that name, in any case and spacing, or else with that number, counted from 1.
     *
     * @return {@link #ABSENT} if there is none
     * @throws BadInput if several columns have the name
     */
    public int find(String name) {
        int[] found = findAll(name);
        if (found.length > 1) {
            throw new BadInput(content.path() + ": columns " + (found[0] + 1) + " and " + (found[1] + 1)
                    + " are both named \"" + name + "\"; rename one, or refer to it by its number");
        }
        if (found.length == 1) {
            return found[0];
        }
        int number = name.matches("[1-9]\\d{0,4}") ? Integer.parseInt(name) : Integer.MAX_VALUE;
        return number <= Math.max(usualWidth, headings.size()) ? number - 1 : ABSENT;
    }

    /** The columns with exactly that name, or else with it in any case and spacing. */
    @Internal
    public int[] findAll(String name) {
        String key = Names.key(name);
        int[] exact = matching(heading -> heading.readings().contains(name));
        return exact.length > 0 ? exact : matching(heading -> heading.hasKey(key));
    }

    /**
     * As {@link #find}, for a column that must be there.
     *
     * @throws BadInput listing the columns, if none has that name or number
     */
    public int require(String name) {
        int index = find(name);
        if (index == ABSENT) {
            throw new BadInput(
                    content.path() + " has no column \"" + Names.shown(name, 60) + "\"; " + describeColumns());
        }
        return index;
    }

    /** For messages: {@code its columns are a, b, c}. */
    public String describeColumns() {
        return headerLine == 0
                ? "it has no header, so its columns go by the numbers 1 to " + headings.size()
                : "its columns are " + Names.shown(String.join(", ", names()), 300);
    }

    private int[] matching(Predicate<Heading> test) {
        return IntStream.range(0, headings.size())
                .filter(i -> test.test(headings.get(i)))
                .toArray();
    }
}
