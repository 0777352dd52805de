package io.runwatch.model.store;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.migration.Migration;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record of state into bytes and back. The bytes name the record's fields, so fields may be added, dropped and
 * moved within a format version.
 *
 * <p>A record may hold numbers, flags, text, enums, other records, and lists, arrays and maps of those. A field that was not
 * stored is null if it is {@code Nullable}. Otherwise it is zero, false, empty, an enum's first constant, or a record of those.
 */
@Internal
public final class StateMapper {
    /** Its first two bytes are a zero written at double length, with which no number of an earlier format starts. */
    private static final long MARK = 0x33_65_74_61_74_73_00_80L;

    private static final ClassValue<TypeMapping> MAPPINGS = new ClassValue<>() {
        @Override
        protected TypeMapping computeValue(Class<?> type) {
            return TypeMapping.of(type);
        }
    };

    private StateMapper() {}

    /** Writes the mark, the record's shape and its values, and their checksum. */
    public static void write(Record state, StateWriter out) {
        TypeMapping mapping = MAPPINGS.get(state.getClass());
        StateWriter body = new StateWriter();
        mapping.description().accept(body);
        mapping.writer().accept(state, body);
        byte[] bytes = body.toBytes();
        out.bits(MARK);
        out.blob(bytes);
        out.number(checksum(bytes));
    }

    public static byte[] toBytes(Record state) {
        StateWriter out = new StateWriter();
        write(state, out);
        return out.toBytes();
    }

    public static <T extends Record> T fromBytes(byte[] bytes, Class<T> type) {
        return read(new StateReader(bytes), type);
    }

    /** Reads what {@link #write} wrote, or what an earlier release wrote for such a record outside a store. */
    public static <T extends Record> T read(StateReader in, Class<T> type) {
        String name = type.getName().substring(type.getPackageName().length() + 1);
        return isCurrent(in) ? readCurrent(in, type) : bind(() -> Migration.readRecord(name, in), type);
    }

    static boolean isCurrent(StateReader in) {
        return in.startsWith(MARK);
    }

    static <T> T readCurrent(StateReader in, Class<T> type) {
        in.bits();
        byte[] bytes = in.blob();
        if (in.number() != checksum(bytes)) {
            throw new UnreadableState("a value does not match its checksum");
        }
        StateReader body = new StateReader(bytes);
        return bind(() -> TypeMapping.readShape(body).read(body), type);
    }

    static <T> T bind(Supplier<@Nullable Object> data, Class<T> type) {
        try {
            return type.cast(requireNonNull(MAPPINGS.get(type).bind(data.get())));
        } catch (ClassCastException | ArithmeticException | IllegalArgumentException e) {
            throw new UnreadableState("a value does not fit " + type.getName() + ": " + e);
        }
    }

    private static long checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return crc.getValue();
    }
}
