package io.runwatch.research.whatif;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.runwatch.model.Internal;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.forecast.Projection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A replay's last position of cash, from which the what-ifs draw the very paths that the monitor did. */
@Internal
public final class CashFile {
    private static final String NAME = "cash.json";
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private CashFile() {}

    /** It is written without a position too, so that none of an earlier replay stays in the folder. */
    public static void write(Path folder, @Nullable CashPosition position) throws IOException {
        Files.writeString(folder.resolve(NAME), JSON.writeValueAsString(position) + "\n");
    }

    /** Empty for the folder of an earlier release. */
    static Optional<CashPosition> read(Path folder) {
        Path file = folder.resolve(NAME);
        try {
            Optional<CashPosition> position = Files.isRegularFile(file)
                    ? Optional.ofNullable(JSON.readValue(file.toFile(), CashPosition.class))
                    : Optional.empty();
            if (position.filter(CashFile::isMisshapen).isPresent()) {
                throw new BadInput(file + " has been changed; replay the history again");
            }
            return position;
        } catch (JsonProcessingException e) {
            throw new BadInput(file + " is damaged; replay the history again: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new BadInput(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static boolean isMisshapen(CashPosition position) {
        return position.ordinary().rhythm().length < 2
                || position.run().fears().length == 0
                || position.ordinary().days().stream().anyMatch(day -> day.errors().length != Projection.PATHS);
    }
}
