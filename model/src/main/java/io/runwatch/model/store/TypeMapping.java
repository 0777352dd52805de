package io.runwatch.model.store;

import io.runwatch.model.state.Shape;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one Java type is stored, and how it is made again from what a {@link Shape} has read.
 *
 * @param description writes the shape of what {@code writer} writes, for {@link #readShape}
 * @param fallback the value of a field that was not stored
 */
record TypeMapping(
        Consumer<StateWriter> description,
        BiConsumer<Object, StateWriter> writer,
        UnaryOperator<Object> binder,
        Supplier<@Nullable Object> fallback) {
    /** Descriptions hold their positions, so a new one goes at the end. */
    private enum Kind {
        NUMBER,
        REAL,
        FLAG,
        TEXT,
        BYTES,
        CHOICE,
        OPTIONAL,
        LIST,
        MAP,
        STRUCT
    }

    private static final List<Kind> KINDS = List.of(Kind.values());

    private static final TypeMapping LONG =
            scalar(Kind.NUMBER, (value, out) -> out.number((Long) value), data -> ((Number) data).longValue(), 0L);
    private static final TypeMapping INT = scalar(
            Kind.NUMBER,
            (value, out) -> out.number((Integer) value),
            data -> Math.toIntExact(((Number) data).longValue()),
            0);
    private static final TypeMapping DOUBLE =
            scalar(Kind.REAL, (value, out) -> out.real((Double) value), data -> ((Number) data).doubleValue(), 0.0);
    private static final Map<Type, TypeMapping> SCALARS = Map.of(
            long.class, LONG,
            Long.class, LONG,
            int.class, INT,
            Integer.class, INT,
            double.class, DOUBLE,
            Double.class, DOUBLE,
            boolean.class, scalar(Kind.FLAG, (value, out) -> out.flag((Boolean) value), Boolean.class::cast, false),
            String.class, scalar(Kind.TEXT, (value, out) -> out.text((String) value), String.class::cast, ""),
            byte[].class,
                    scalar(Kind.BYTES, (value, out) -> out.blob((byte[]) value), byte[].class::cast, new byte[0]));

    static TypeMapping of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (generic.getRawType() == List.class) {
                return list(of(arguments[0]));
            } else if (generic.getRawType() == Map.class) {
                return map(of(arguments[0]), of(arguments[1]));
            }
        } else if (SCALARS.containsKey(type)) {
            return SCALARS.get(type);
        } else if (type instanceof Class<?> plain) {
            if (plain.isRecord()) {
                return struct(plain);
            } else if (plain.isEnum()) {
                return choice(List.of(plain.getEnumConstants()));
            } else if (plain.isArray()) {
                return array(plain.getComponentType());
            }
        }
        throw new IllegalArgumentException("stored state cannot hold a " + type.getTypeName());
    }

    /** Reads what a {@link #description} wrote. */
    static Shape readShape(StateReader in) {
        return switch (KINDS.get(in.number(0, KINDS.size() - 1))) {
            case NUMBER -> Shape.NUMBER;
            case REAL -> Shape.REAL;
            case FLAG -> Shape.FLAG;
            case TEXT -> Shape.TEXT;
            case BYTES -> Shape.BYTES;
            case CHOICE ->
                Shape.choice(Stream.generate(in::text).limit(in.count()).toList());
            case OPTIONAL -> Shape.optional(readShape(in));
            case LIST -> Shape.list(readShape(in));
            case MAP -> Shape.map(readShape(in), readShape(in));
            case STRUCT ->
                new Shape.Struct(Stream.generate(() -> Map.entry(in.text(), readShape(in)))
                        .limit(in.count())
                        .toList());
        };
    }

    @Nullable
    Object bind(@Nullable Object data) {
        return data == null ? fallback.get() : binder.apply(data);
    }

    private static Consumer<StateWriter> describing(Kind kind, TypeMapping... parts) {
        return out -> {
            out.number(KINDS.indexOf(kind));
            for (TypeMapping part : parts) {
                part.description.accept(out);
            }
        };
    }

    private static TypeMapping scalar(
            Kind kind, BiConsumer<Object, StateWriter> writer, UnaryOperator<Object> binder, Object zero) {
        return new TypeMapping(describing(kind), writer, binder, () -> zero);
    }

    private static TypeMapping choice(List<?> constants) {
        List<String> names =
                constants.stream().map(constant -> ((Enum<?>) constant).name()).toList();
        return new TypeMapping(
                describing(Kind.CHOICE).andThen(out -> out.each(names, out::text)),
                (value, out) -> out.number(constants.indexOf(value)),
                data -> {
                    int position = names.indexOf((String) data);
                    if (position < 0) {
                        throw new UnreadableState("found " + data + ", which this release does not know");
                    }
                    return constants.get(position);
                },
                () -> constants.get(0));
    }

    private static TypeMapping optional(TypeMapping present) {
        return new TypeMapping(
                describing(Kind.OPTIONAL, present),
                (value, out) -> {
                    out.flag(value != null);
                    if (value != null) {
                        present.writer.accept(value, out);
                    }
                },
                present.binder,
                () -> null);
    }

    private static TypeMapping list(TypeMapping item) {
        return new TypeMapping(
                describing(Kind.LIST, item),
                (value, out) -> out.each((List<?>) value, each -> item.writer.accept(each, out)),
                data -> ((List<?>) data).stream().map(item::bind).toList(),
                List::of);
    }

    private static TypeMapping array(Class<?> itemType) {
        TypeMapping item = of(itemType);
        return new TypeMapping(
                describing(Kind.LIST, item),
                (value, out) -> {
                    out.number(Array.getLength(value));
                    for (int i = 0; i < Array.getLength(value); i++) {
                        item.writer.accept(Array.get(value, i), out);
                    }
                },
                data -> {
                    List<?> items = (List<?>) data;
                    Object array = Array.newInstance(itemType, items.size());
                    for (int i = 0; i < items.size(); i++) {
                        Array.set(array, i, item.bind(items.get(i)));
                    }
                    return array;
                },
                () -> Array.newInstance(itemType, 0));
    }

    private static TypeMapping map(TypeMapping key, TypeMapping value) {
        return new TypeMapping(
                describing(Kind.MAP, key, value),
                (entries, out) -> out.each((Map<?, ?>) entries, (itsKey, itsValue) -> {
                    key.writer.accept(itsKey, out);
                    value.writer.accept(itsValue, out);
                }),
                data -> {
                    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
                    ((Map<?, ?>) data).forEach((itsKey, its) -> entries.put(key.bind(itsKey), value.bind(its)));
                    return entries;
                },
                Map::of);
    }

    private static TypeMapping struct(Class<?> type) {
        List<Field> fields =
                Arrays.stream(type.getRecordComponents()).map(Field::of).toList();
        Constructor<?> constructor = reflecting(() ->
                type.getDeclaredConstructor(fields.stream().map(Field::type).toArray(Class<?>[]::new)));
        constructor.setAccessible(true);
        UnaryOperator<Object> binder = data -> type.isInstance(data)
                ? data
                : reflecting(() -> constructor.newInstance(fields.stream()
                        .map(field -> field.mapping.bind(((Map<?, ?>) data).get(field.name())))
                        .toArray()));
        return new TypeMapping(
                describing(Kind.STRUCT).andThen(out -> out.each(fields, field -> field.describe(out))),
                (value, out) -> {
                    for (Field field : fields) {
                        field.mapping.writer.accept(reflecting(() -> field.accessor.invoke(value)), out);
                    }
                },
                binder,
                () -> binder.apply(Map.of()));
    }

    private record Field(Method accessor, TypeMapping mapping) {
        static Field of(RecordComponent component) {
            TypeMapping mapping = TypeMapping.of(component.getGenericType());
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            boolean isOptional = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            return new Field(accessor, isOptional ? optional(mapping) : mapping);
        }

        String name() {
            return accessor.getName();
        }

        Class<?> type() {
            return accessor.getReturnType();
        }

        void describe(StateWriter out) {
            out.text(name());
            mapping.description.accept(out);
        }
    }

    private interface Reflection<T> {
        T run() throws ReflectiveOperationException;
    }

    private static <T> T reflecting(Reflection<T> reflection) {
        try {
            return reflection.run();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
