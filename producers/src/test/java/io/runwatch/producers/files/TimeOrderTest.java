package io.runwatch.producers.files;

import static io.runwatch.producers.files.Reading.HEADER;
import static io.runwatch.producers.files.Reading.USD;
import static io.runwatch.producers.files.Reading.events;
import static io.runwatch.producers.files.Reading.rows;
import static io.runwatch.producers.files.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.model.event.Event;
import io.runwatch.producers.tables.Occurrences;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.RowOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeOrderTest {
    @TempDir
    Path folder;

    private static String line(int day, int amount) {
        return LocalDate.of(2020, 1, 1).plusDays(day) + ",A,FEE," + amount + "\n";
    }

    private static List<Long> amounts(List<Event> events) {
        return events.stream().map(event -> event.amount() / 100).toList();
    }

    @Test
    void orderedFilesAreMergedInOnePassWithTiesInTheOrderGiven() {
        Path first = write(folder, "z.csv", HEADER + line(1, 2) + line(2, 4) + line(2, 5));
        Path second = write(folder, "a.csv", HEADER + line(0, 1) + line(1, 3) + line(2, 6));

        assertThat(EventFiles.of(List.of(first, second), USD).tryReadInOnePass(row -> {}))
                .isTrue();
        assertThat(amounts(events(USD, first, second))).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
    }

    @Test
    void onePassGivesUpOnASingleRowOutOfTurn() {
        Path file = write(folder, "a.csv", HEADER + line(1, 2) + line(1, 3) + line(2, 4) + line(0, 1));

        List<Row> wasted = new ArrayList<>();

        assertThat(EventFiles.of(List.of(file), USD).tryReadInOnePass(wasted::add))
                .isFalse();
        assertThat(wasted).isEmpty();
        assertThat(amounts(events(USD, file))).containsExactly(1L, 2L, 3L, 4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 9})
    void aFileOfSeveralStretchesComesInAStableOrder(int stretches) {
        SplittableRandom random = new SplittableRandom(stretches);
        List<Integer> days = IntStream.range(0, stretches)
                .flatMap(stretch -> random.ints(40, 0, 12).sorted())
                .boxed()
                .toList();
        Path file = write(
                folder,
                "a.csv",
                IntStream.range(0, days.size())
                        .mapToObj(i -> line(days.get(i), i + 1))
                        .collect(Collectors.joining("", HEADER, "")));

        assertThat(amounts(events(USD, file)))
                .isEqualTo(IntStream.range(0, days.size())
                        .boxed()
                        .sorted(Comparator.comparing(days::get))
                        .map(i -> i + 1L)
                        .toList());
    }

    @Test
    void aFileOfOneDateRunsBackwardsOnlyWhenThatIsStated() {
        Path file = write(folder, "a.csv", HEADER + line(0, 2) + line(0, 1));
        Formats newestFirst = new Formats(null, null, null, null, null, RowOrder.NEWEST_FIRST);

        assertThat(amounts(events(USD, file))).containsExactly(2L, 1L);
        assertThat(amounts(events(USD.withFormats(newestFirst), file))).containsExactly(1L, 2L);
    }

    @ParameterizedTest(name = "overlapping: {0}")
    @ValueSource(booleans = {false, true})
    void aFolderMayHoldMoreFilesThanAreOpenAtOnce(boolean overlapping) {
        for (int i = 0; i < 100; i++) {
            int later = overlapping ? 100 + i : 2 * i + 1;
            int earlier = overlapping ? i : 2 * i;
            write(folder, "part" + i, HEADER + line(earlier, earlier + 1) + line(later, later + 1));
        }
        write(folder, "_SUCCESS", "");
        write(folder, "README.md", "Nightly export");

        assertThat(EventFiles.of(List.of(folder), USD).tryReadInOnePass(row -> {}))
                .isEqualTo(!overlapping);
        assertThat(amounts(events(USD, folder)))
                .isEqualTo(LongStream.rangeClosed(1, 200).boxed().toList());
    }

    @Test
    void sortingOnDiskIsStableAndKeepsEveryField() {
        SplittableRandom random = new SplittableRandom(5);
        StringBuilder text =
                new StringBuilder("time,account,type,amount,segment,group,balance,channel,currency,reversal\n");
        for (int i = 1; i <= 20_000; i++) {
            text.append(line(random.nextInt(50), i).strip())
                    .append(
                            i % 2 == 0
                                    ? ",ré,g,-5,card,USD,true\n"
                                    : i % 999 == 0 ? "," + "x".repeat(70_000) + ",,,,,\n" : ",,,,,,\n");
        }
        Path file = write(folder, "a.csv", text.toString());

        List<Row> onDisk = new ArrayList<>();
        EventFiles.of(List.of(file), USD).withSortMemory(20_000).readInTimeOrder(onDisk::add);

        assertThat(onDisk).hasSize(20_000).isEqualTo(rows(USD, file));
        assertThat(onDisk.stream()
                        .filter(Row.Read.class::isInstance)
                        .map(row -> ((Row.Read) row).event())
                        .toList())
                .hasSize(19_990)
                .isSortedAccordingTo(Comparator.comparingLong(Event::time).thenComparingLong(Event::amount));
    }

    @Test
    void aRowFromTheFutureHasNoTimeOnDiskEither() {
        String rows = IntStream.range(0, 400)
                .mapToObj(i -> line(i == 77 ? 25_000 : i * 7 % 50, i + 1))
                .collect(Collectors.joining());
        List<Row> onDisk = new ArrayList<>();
        EventFiles.of(List.of(write(folder, "a.csv", HEADER + rows)), USD)
                .withSortMemory(20_000)
                .readInTimeOrder(onDisk::add);

        assertThat(onDisk)
                .filteredOn(Row.Unreadable.class::isInstance)
                .map(row -> ((Row.Unreadable) row).refused().time())
                .containsExactly(0L);
    }

    @Test
    void idsAreTheSameWhateverTheFilesNameOrderOrFormat() {
        Path one = write(folder, "a.csv", HEADER + line(0, 5) + line(0, 7) + line(0, 5) + line(30, 5));
        Path other = write(
                folder,
                "b.txt",
                "Amount;Type;Account;Time\n7,00;fee;A;1.1.2020\n5;fee;A;31.1.2020\n5;fee;A;1.1.2020\n5,0;fee;A;1.1.2020");

        List<String> ids = events(USD, one).stream().map(Event::id).toList();

        assertThat(ids).hasSize(4).doesNotHaveDuplicates();
        assertThat(events(USD, other)).extracting(Event::id).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(events(USD, one, other)).hasSize(8).extracting(Event::id).hasSameElementsAs(ids);
    }

    @Test
    void idsDoNotChangeBetweenReleases() {
        assertThat(events(USD, write(folder, "a.csv", HEADER + line(0, 5)))
                        .get(0)
                        .id())
                .isEqualTo("5ed4b8ed2cf521f1-1");
    }

    @Test
    void repeatsAreStillCountedOnceTheirTableIsOnDisk() {
        Occurrences seen = new Occurrences(64);
        for (long round = 1; round <= 2; round++) {
            assertThat(new SplittableRandom(1).longs(5000).map(seen::count).distinct())
                    .containsExactly(round);
        }
    }

    @Test
    void theConsumerRunsOnTheCallingThreadAndItsFailureEndsTheReader() {
        EventFiles files =
                EventFiles.of(List.of(write(folder, "a.csv", HEADER + line(0, 1).repeat(50_000))), USD);

        assertThatThrownBy(() -> files.tryReadInOnePass(row -> {
                    throw new IllegalStateException(Thread.currentThread().getName());
                }))
                .hasMessage(Thread.currentThread().getName());
    }

    @Test
    void progressRisesToTheSizeOfTheFiles() throws IOException {
        Path file = write(folder, "a.csv", HEADER + line(1, 1).repeat(20_000) + line(0, 1));
        List<Long> steps = new ArrayList<>();

        EventFiles.of(List.of(file), USD)
                .withProgress((read, total) -> steps.add(read))
                .readInTimeOrder(row -> {});

        assertThat(steps).hasSizeGreaterThan(10).isSorted().endsWith(Files.size(file));
    }
}
