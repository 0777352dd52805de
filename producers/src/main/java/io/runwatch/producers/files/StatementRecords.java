package io.runwatch.producers.files;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.BadInput;
import io.runwatch.producers.mapping.Fields;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.statements.Defect;
import io.runwatch.producers.statements.StatementRow;
import io.runwatch.producers.statements.StatementRows;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.values.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The balances and entries of a file of statements. */
final class StatementRecords implements Records {
    private final Content content;
    private final List<String> columns;
    private final StatementRows rows;
    private @Nullable StatementRow row;

    StatementRecords(Content content, Mapping mapping, ReadOptions options, boolean readsPending, LongConsumer onRead) {
        this.content = content;
        this.columns = mapping.columns().stream().map(Names::key).toList();
        try {
            this.rows = new StatementRows(
                    content.statementFormat(),
                    content.open(count -> {}),
                    content.open(onRead),
                    content.encoding() != null,
                    mapping.zoneOr(options.zone()),
                    options.now(),
                    readsPending);
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }

    /** @throws BadInput if the mapping is for other input, or reads what a statement does not have */
    static Mapping mapping(Mapping given, Path file) {
        Mapping overlay = given.forStatements();
        if (overlay == null) {
            throw new BadInput(
                    file + " holds statements, which need no mapping; one may only add rules, segment, group,"
                            + " channel, customer, scheduled and pending");
        }
        StatementRows.misfit(overlay.columns()).ifPresent(reason -> {
            throw new BadInput(file + " " + reason);
        });
        return overlay;
    }

    @Override
    public boolean advance() {
        try {
            row = rows.next();
            return row != null;
        } catch (Defect e) {
            throw new BadInput(content.path() + ", " + e.getMessage(), e);
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }

    @Override
    public long position() {
        return requireNonNull(row).line();
    }

    @Override
    public String raw() {
        return requireNonNull(row).raw();
    }

    @Override
    public @Nullable String misfit() {
        return requireNonNull(row).defect();
    }

    @Override
    public boolean isVoid() {
        return requireNonNull(row).isVoid();
    }

    @Override
    public Fields fields() {
        return misfit() == null ? requireNonNull(row).fields(columns) : UNKNOWN;
    }

    @Override
    public void close() {
        try {
            rows.close();
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }
}
