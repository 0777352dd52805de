package io.runwatch.app.report;

import static io.runwatch.app.fixture.Records.DAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Records;
import io.runwatch.app.fixture.ShortBank;
import io.runwatch.avro.DayFigures;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.tally.Counts;
import io.runwatch.schemas.output.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class FeedReviewTest {
    @Test
    void itNamesTheDaysOnWhichMoneyVanishedOrAppeared() {
        FeedReview review = new FeedReview(ModelSettings.defaults());
        long[] changes = {500, 0, -120_000};
        for (int i = 0; i < changes.length; i++) {
            DayFigures day = Records.day(null, DAY.plusDays(i), 1);
            day.setUnexplained(changes[i]);
            day.setAccountsWithPayday(0L);
            review.accept(Table.BANK, day);
            review.accept(Table.RISK, ShortBank.calm(day.getDate()));
        }

        assertThat(review.answers(Counts.NONE))
                .contains(new FeedReview.Answer(
                        "changes",
                        "balances changed without a posting on 2 of the days",
                        List.of("2025-03-12: USD 1200.00 vanished", "2025-03-10: USD 5.00 appeared")));
    }
}
