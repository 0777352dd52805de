package io.runwatch.producers.files;

import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.values.RowOrder;
import io.runwatch.producers.values.Undecided;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files of events, read as one stream in time order. Rows with the same time come in the order of their files, and
 * within a file from its oldest end. Consumers run on the calling thread. Not thread-safe.
 */
public final class EventFiles {
    private final List<EventFile> files;
    private final long totalBytes;
    private final long sortMemory;
    private final Progress progress;
    /** The bytes that have been read, and how often each will be. */
    private long work;

    private int passes = 1;
    private @Nullable List<Survey> surveys;
    private long skipped;

    /** The pending entries of the last reading that had been booked already. */
    private long overtaken;

    private EventFiles(List<EventFile> files, long sortMemory, Progress progress) {
        this.files = files;
        this.totalBytes = files.stream()
                .mapToLong(file -> file.content().path().toFile().length())
                .sum();
        this.sortMemory = sortMemory;
        this.progress = progress;
    }

    /**
     * Looks at the start of each file, so that a wrong kind or a missing column is refused before any row is read.
     *
     * @param paths files or folders
     * @throws BadInput naming the file and the cause
     */
    public static EventFiles of(List<Path> paths, ReadOptions options) {
        return of(paths, InputPaths.mapping(paths, options), options);
    }

    /** As {@link #of(List, ReadOptions)}, with a mapping that is at hand in place of the one that the options name. */
    public static EventFiles of(List<Path> paths, @Nullable Mapping mapping, ReadOptions options) {
        List<EventFile> files = new ArrayList<>();
        for (Path path : InputPaths.files(paths, mapping)) {
            files.add(EventFile.of(files.size(), path, mapping, options));
        }
        return new EventFiles(files, RowSorter.usualBudget(), (read, total) -> {});
    }

    public EventFiles withProgress(Progress listener) {
        return new EventFiles(files, sortMemory, listener);
    }

    EventFiles withSortMemory(long bytes) {
        return new EventFiles(files, bytes, progress);
    }

    /** What a reader of the results must know about the files' formats, and about how they were read. */
    public List<String> notes() {
        Stream<String> formats = files.stream()
                .filter(file -> file.content().kind() == Content.Kind.STATEMENTS)
                .flatMap(file -> file.content().statementFormat().note().stream());
        Stream<String> signs = Stream.ofNullable(surveys)
                .flatMap(List::stream)
                .filter(Survey::isFlipped)
                .map(
                        survey -> survey.file().content().path()
                                + ": its balances show that money out is positive, and it was read so. State debits: positive.");
        return Stream.concat(formats, signs).distinct().toList();
    }

    /** The size of all the files on disk. */
    public long totalBytes() {
        return totalBytes;
    }

    /** How many rows the mapping's rules skipped in the last reading that was completed. They are no {@link Row}s. */
    public long skippedRows() {
        return skipped;
    }

    /**
     * Reads files that are each in time order, and whose values leave no doubt, in a single pass.
     *
     * @return true if the rows were exactly those of {@link #readInTimeOrder}; false as soon as the files turn out to
     *     need that method, whereupon the rows so far are to be thrown away
     * @throws BadInput if a file is damaged or passes a limit
     */
    public boolean tryReadInOnePass(Consumer<Row> consumer) {
        begin(1);
        if (files.stream()
                .anyMatch(file -> file.stated().rowOrder() == RowOrder.NEWEST_FIRST || file.goesBackInTime())) {
            return false;
        }
        AtomicLong skips = new AtomicLong();
        try {

            List<Merge.Source> sources = files.stream()
                    .map(file -> new Merge.Source(firstTime(file), () -> countingSkips(file, skips)))
                    .toList();
            drain(new Merge(sources), consumer);
        } catch (Undecided | Merge.NeedsSorting e) {
            return false;
        }
        skipped = skips.get() + overtaken;
        progress.update(totalBytes, totalBytes);
        return true;
    }

    /**
     * Reads files in any order, sorting them on disk if need be. Every file is read through once before the first row is
     * handed over, so that nothing is consumed of input that is then refused.
     *
     * @throws BadInput if a file is damaged, passes a limit or stays ambiguous
     */
    public void readInTimeOrder(Consumer<Row> consumer) {
        // The work is counted as three passes: to survey, to read, and to hand over.
        begin(3);
        List<Stretch> stretches = surveys().stream()
                .flatMap(survey -> survey.stretches().stream())
                .toList();
        if (surveys().stream().noneMatch(Survey::needsSorting) && overlap(stretches) <= Merge.MAX_OPEN) {
            List<Merge.Source> sources = files.stream()
                    .flatMap(file -> surveys().get(file.index()).stretches().stream()
                            .map(stretch -> new Merge.Source(stretch.firstTime(), () -> stretch.of(open(file, 2)))))
                    .toList();
            drain(new Merge(sources), consumer);
        } else {
            sort(findings().stream().mapToLong(Findings::rows).sum(), consumer);
        }
        skipped = findings().stream().mapToLong(Findings::skipped).sum() + overtaken;
        progress.update(totalBytes, totalBytes);
    }

    /**
     * What a whole pass shows of each file.
     *
     * @throws BadInput as {@link #readInTimeOrder} does
     */
    public List<Findings> findings() {
        return surveys().stream().map(Survey::findings).toList();
    }

    private List<Survey> surveys() {
        if (surveys == null) {
            surveys = files.stream().map(file -> file.survey(this::addWork)).toList();
        }
        return surveys;
    }

    private void begin(int passesOfWork) {
        work = 0;
        passes = passesOfWork;
    }

    private void sort(long rows, Consumer<Row> sink) {
        List<String> sources =
                files.stream().map(file -> file.content().path().toString()).toList();
        try (RowSorter sorter = new RowSorter(sources, sortMemory)) {
            for (EventFile file : files) {
                try (Cursor cursor = open(file, 1)) {
                    for (Placed row = cursor.next(); row != null; row = cursor.next()) {
                        sorter.add(row);
                    }
                }
            }
            long bytesPerRow = totalBytes / Math.max(1, rows);
            drain(sorter.sorted(), sink.andThen(row -> addWork(bytesPerRow)));
        }
    }

    private void drain(Cursor inOrder, Consumer<Row> sink) {
        StableIds ids = new StableIds();
        BookedEntries booked = new BookedEntries();
        overtaken = 0;
        try (inOrder) {
            for (Placed row = inOrder.next(); row != null; row = inOrder.next()) {
                EventFile file = files.get(row.file());
                if (file.readsPending()
                        && booked.settles(
                                row.row(), file.mapping().zoneOr(file.options().zone()))) {
                    overtaken++;
                } else {
                    sink.accept(ids.complete(row));
                }
            }
        }
    }

    private Cursor open(EventFile file, int weight) {
        Survey survey = surveys().get(file.index());
        return survey.file().open(survey.findings().formats(), bytes -> addWork(weight * bytes));
    }

    private Cursor countingSkips(EventFile file, AtomicLong skips) {
        FileCursor cursor = file.open(file.stated(), this::addWork);
        return new Cursor() {
            @Override
            public @Nullable Placed next() {
                Placed row = cursor.next();
                if (row == null && file.isOverruledBy(cursor.votes())) {
                    throw new Merge.NeedsSorting();
                }
                return row;
            }

            @Override
            public void close() {
                skips.addAndGet(cursor.skipped());
                cursor.close();
            }
        };
    }

    private long firstTime(EventFile file) {
        if (files.size() <= Merge.MAX_OPEN) {
            return Long.MIN_VALUE;
        }
        try (Cursor cursor = file.open(file.stated(), bytes -> addWork(0))) {
            Placed first = cursor.next();
            return first == null ? Long.MIN_VALUE : first.time();
        }
    }

    /** The most stretches that cover one instant. */
    private static long overlap(List<Stretch> found) {
        PriorityQueue<Long> ends = new PriorityQueue<>();
        long most = 0;
        for (Stretch stretch : found.stream()
                .sorted(Comparator.comparingLong(Stretch::firstTime))
                .toList()) {
            while (!ends.isEmpty() && ends.element() < stretch.firstTime()) {
                ends.remove();
            }
            ends.add(stretch.lastTime());
            most = Math.max(most, ends.size());
        }
        return most;
    }

    private void addWork(long bytes) {
        if (Thread.currentThread().isInterrupted()) {
            throw new IllegalStateException("reading was interrupted");
        }
        work += bytes;
        progress.update(Math.min(totalBytes, work / passes), totalBytes);
    }
}
