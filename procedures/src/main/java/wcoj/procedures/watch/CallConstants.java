package wcoj.procedures.watch;

import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;
import org.neo4j.values.virtual.MapValueBuilder;
import org.neo4j.values.virtual.VirtualPathValue;
import wcoj.procedures.call.StandingCall;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.watch.log.Definition;
import wcoj.procedures.watch.log.ValueCodec;
import wcoj.procedures.watch.pattern.Constants;
import wcoj.procedures.watch.pattern.StandingQuery;

/** The constants of a call, each evaluated once in the caller's transaction. */
final class CallConstants implements Constants {
    private static final int MAX_BYTES = 4 << 20;
    private static final Set<String> CLOCKS =
            Set.of("date", "datetime", "localdatetime", "localtime", "time", "timestamp");

    private final StandingCall call;
    private final boolean lasts;
    private final Map<String, AnyValue> values = new HashMap<>();
    private final FastByteArrayOutputStream stored = new FastByteArrayOutputStream() {
        @Override
        public void write(int value) {
            if (length > MAX_BYTES) {
                throw StandingQuery.refusal("its parameters and constants take over " + (MAX_BYTES >> 20) + " MiB");
            }
            super.write(value);
        }
    };

    /** If the query {@code lasts} beyond the call, its constants must not read the clock, and must fit in a file. */
    CallConstants(StandingCall call, boolean lasts) {
        this.call = call;
        this.lasts = lasts;
    }

    @Override
    public AnyValue valueOf(Expression constant) {
        return values.computeIfAbsent(Definition.keyOf(constant), text -> {
            AnyValue value = call.interpreter().constant(constant);
            if (value == null) {
                // Neo4j's own error says best why.
                value = call.interpreter().evaluator(constant).evaluate(new AnyValue[0]);
            }
            if (value instanceof VirtualPathValue) {
                throw StandingQuery.refusal(text + " is a path");
            }
            if (lasts && Expressions.contains(constant, this::readsClock)) {
                throw StandingQuery.refusal(text + " reads the clock, so its rows would change without a commit");
            }
            try {
                ValueCodec.write(lasts ? value : Values.NO_VALUE, new DataOutputStream(stored));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return value;
        });
    }

    /** As in {@code datetime()}, {@code date({timezone: 'UTC'})} and {@code date.truncate('week')}. */
    private boolean readsClock(Expression part) {
        if (!(part instanceof Call function)) {
            return false;
        }
        List<Expression> arguments = function.arguments();
        if (!CLOCKS.contains(function.function())) {
            return function.function().endsWith(".truncate") && arguments.size() < 2;
        }
        return arguments.isEmpty()
                || (call.interpreter().constant(arguments.get(0)) instanceof MapValue map
                        && map.size() == 1
                        && map.keySet().iterator().next().equalsIgnoreCase("timezone"));
    }

    MapValue all() {
        MapValueBuilder all = new MapValueBuilder();
        values.forEach(all::add);
        return all.build();
    }
}
