package wcoj.gremlin.memory;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsStringGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsStringLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CombineStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConcatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConjoinStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DedupLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FormatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IndexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProductStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RangeLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReverseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SampleLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TailLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.StringLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.ListFunction;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that a step will allocate at one go, before any checkpoint can stop it. For example, {@code fold()} turns
 * one traverser with a bulk of a billion into a list of a billion items. Sizes are doubles, which do not overflow.
 */
public final class Forecasts {
    /** Text is built in a buffer that doubles, and is then copied. */
    private static final int BUILT_CHARACTER = 3 * Character.BYTES;

    /** A list is mostly built and then copied. */
    private static final int COPIED_ITEM = 2 * Footprint.LIST_ITEM;

    /** A new string or pair, and its place in a list. */
    private static final int NEW_ITEM = 64;

    /** An item with its position, or with its keys for sorting. */
    private static final int WRAPPED_ITEM = 128;

    /** The characters of an element, a number or a date. */
    private static final int SHORT_TEXT = 16;

    private static final double HEAP = Runtime.getRuntime().maxMemory();

    private Forecasts() {}

    /** The bytes for one traverser. */
    interface Forecast extends ToDoubleFunction<Traverser<?>> {}

    /**
     * What one step needs.
     *
     * @param input for a traverser that enters the step
     * @param argument for the result of a child of the step, if that adds to what the step builds
     */
    record Needs(Forecast input, @Nullable Forecast argument) {}

    /** Null for a step that builds nothing much larger than one of its inputs. */
    static @Nullable Needs of(Step<?, ?> step) {
        if (step instanceof FoldStep<?, ?> fold && fold.isListFold()) {
            return new Needs(traverser -> (double) traverser.bulk() * COPIED_ITEM, null);
        }
        if (step instanceof ProductStep<?, ?> product) {
            return ofProduct(product);
        }
        if (step instanceof SackValueStep) {
            return new Needs(traverser -> items(traverser.sack()) * COPIED_ITEM, null);
        }
        Needs text = ofText(step);
        int bytesPerItem = bytesPerItem(step);
        if (text != null || bytesPerItem == 0) {
            return text;
        }
        Forecast copy = traverser -> items(traverser.get()) * bytesPerItem;
        return step instanceof ListFunction && step instanceof TraversalParent
                ? sum(copy, copy)
                : new Needs(copy, null);
    }

    /** The bytes that it takes to write the value as text. */
    public static double bytesAsText(@Nullable Object value) {
        return characters(value) * BUILT_CHARACTER;
    }

    private static int bytesPerItem(Step<?, ?> step) {
        if (step instanceof IndexStep || step instanceof OrderLocalStep) {
            return WRAPPED_ITEM;
        }
        if (step instanceof CombineStep
                || step instanceof ReverseStep
                || step instanceof RangeLocalStep
                || step instanceof TailLocalStep
                || step instanceof SampleLocalStep) {
            return COPIED_ITEM;
        }
        return step instanceof ListFunction || step instanceof DedupLocalStep ? Footprint.HASH_ENTRY : 0;
    }

    private static Needs ofProduct(ProductStep<?, ?> step) {
        double[] left = {0};
        double literal = items(step.getParameterItems());
        return new Needs(
                traverser -> {
                    left[0] = items(traverser.get());
                    return left[0] * literal * NEW_ITEM;
                },
                argument -> left[0] * items(argument.get()) * NEW_ITEM);
    }

    private static @Nullable Needs ofText(Step<?, ?> step) {
        Forecast asText = traverser -> bytesAsText(traverser.get());
        if (step instanceof ConcatStep) {
            return sum(asText, asText);
        }
        if (step instanceof FormatStep<?> format) {
            return sum(traverser -> variables(format, traverser), asText);
        }
        if (step instanceof ConjoinStep<?> conjoin) {
            double delimiter = bytesAsText(conjoin.getDelimiter());
            return new Needs(traverser -> asText.applyAsDouble(traverser) + items(traverser.get()) * delimiter, null);
        }
        if (step instanceof ReplaceGlobalStep || step instanceof ReplaceLocalStep) {
            return eachMatch(argument(step, "oldChar"), bytesAsText(argument(step, "newChar")));
        }
        if (step instanceof SplitGlobalStep || step instanceof SplitLocalStep) {
            return eachMatch(argument(step, "separator"), NEW_ITEM);
        }
        if (step instanceof StringLocalStep || step instanceof AsStringLocalStep) {
            return new Needs(traverser -> asText.applyAsDouble(traverser) + items(traverser.get()) * NEW_ITEM, null);
        }
        return step instanceof AsStringGlobalStep ? new Needs(asText, null) : null;
    }

    /** For a step that builds one result from its input and from all its arguments. */
    private static Needs sum(Forecast input, Forecast argument) {
        double[] total = {0};
        return new Needs(
                traverser -> total[0] = input.applyAsDouble(traverser),
                result -> total[0] += argument.applyAsDouble(result));
    }

    private static double variables(FormatStep<?> format, Traverser<?> traverser) {
        double bytes = 0;
        for (String name : format.getScopeKeys()) {
            bytes += bytesAsText(format.getNullableScopeValue(Pop.last, name, traverser.asAdmin()));
        }
        return bytes;
    }

    /** For a step that copies its text, and needs some bytes more wherever it finds a part. */
    private static Needs eachMatch(String part, double bytesPerMatch) {
        return new Needs(
                traverser -> bytesAsText(traverser.get()) + matches(traverser.get(), part) * bytesPerMatch, null);
    }

    private static double matches(@Nullable Object value, String part) {
        if (value instanceof String text) {
            return 1.0 + (part.isEmpty() ? text.length() : StringUtils.countMatches(text, part));
        }
        return sumOver(value, item -> matches(item, part));
    }

    /** TinkerPop has no getter for some of these. */
    private static String argument(Step<?, ?> step, String field) {
        try {
            return Objects.toString(FieldUtils.readField(step, field, true), "");
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The length of the value as a list. A {@link BulkSet} stores an item once, however often it lists the item. */
    private static double items(@Nullable Object value) {
        if (value instanceof BulkSet<?> bulked) {
            return bulked.longSize();
        }
        if (value instanceof Collection<?> collection) {
            return collection.size();
        }
        if (value instanceof Map<?, ?> map) {
            return map.size();
        }
        if (value instanceof Path path) {
            return path.size();
        }
        return value != null && value.getClass().isArray() ? Array.getLength(value) : 0;
    }

    private static double characters(@Nullable Object value) {
        if (value instanceof String text) {
            return text.length();
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return characters(entry.getKey()) + characters(entry.getValue());
        }
        if (value instanceof Property<?> property) {
            return SHORT_TEXT + characters(property.value());
        }
        return value instanceof Iterable || value instanceof Map
                ? sumOver(value, item -> ", ".length() + characters(item))
                : SHORT_TEXT;
    }

    /** Stops at the size of the heap, for lists that share their parts can have more items than can be visited. */
    private static double sumOver(@Nullable Object value, ToDoubleFunction<@Nullable Object> size) {
        double sum = 0;
        if (value instanceof BulkSet<?> bulked) {
            for (Map.Entry<?, Long> entry : bulked.asBulk().entrySet()) {
                sum += size.applyAsDouble(entry.getKey()) * entry.getValue();
            }
        } else if ((value instanceof Map<?, ?> map ? map.entrySet() : value) instanceof Iterable<?> items) {
            for (Object item : items) {
                sum += size.applyAsDouble(item);
                if (sum > HEAP) {
                    break;
                }
            }
        }
        return sum;
    }
}
