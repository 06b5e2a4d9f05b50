package wcoj.procedures.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.AnyValues;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.compile.Output;
import wcoj.procedures.evaluate.Evaluators;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.host.Row;
import wcoj.procedures.match.Columns;
import wcoj.procedures.match.Demand;
import wcoj.procedures.match.Held;
import wcoj.procedures.match.Match;
import wcoj.procedures.match.Opening;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Remainder;

/** Makes a query's rows from the matches of its opening clauses. */
final class Projector {
    private static final int ROWS_PER_CHECK = 1024;

    private final Output output;
    private final Host host;
    private final long skip;
    private final long limit;

    Projector(Output output, Host host) {
        this.output = output;
        this.host = host;
        this.skip = bound(output.skip(), "SKIP", 0);
        this.limit = bound(output.limit(), "LIMIT", Long.MAX_VALUE);
    }

    /** How many matches are likely to be read, if the caller takes at most so many rows. */
    long matchesWanted(long rows) {
        return output.streams() ? afterSkip(output.rest() == null ? Math.min(rows, limit) : limit) : Long.MAX_VALUE;
    }

    Cursor<MapValue> rows(Opening opening, Evaluators evaluators) {
        Cursor<AnyValue[]> values = values(opening, evaluators);
        String[] keys = output.columns().toArray(String[]::new);
        Cursor<MapValue> rows = (output.order().isEmpty() ? values : sorted(values))
                .slice(skip, limit)
                .map(row -> new Row(keys, row));
        Remainder rest = output.rest();
        return rest == null ? rows : host.continueFrom(rows, output.columns(), rest.text());
    }

    private Cursor<AnyValue[]> values(Opening opening, Evaluators evaluators) {
        if (output.isTotal()) {
            AnyValue[] row = new AnyValue[output.values().size()];
            Arrays.fill(row, Values.longValue(opening.count()));
            return Cursor.over(Collections.singletonList(row), () -> {});
        }
        if (output.counts()) {
            return new Grouping(output.values(), evaluators).rows(opening);
        }
        Columns columns = new Columns(output.values(), evaluators);
        if (!output.distinct()) {
            return repeated(opening.matches(new Demand(Demand.Kind.ROWS, output.values())), columns);
        }
        Demand demand = new Demand(Demand.Kind.DISTINCT, output.values());
        Cursor<AnyValue[]> rows = opening.matches(demand).map(columns::of);
        return opening.givesDistinctValues(demand) ? rows : withoutRepeats(rows);
    }

    private Cursor<AnyValue[]> withoutRepeats(Cursor<AnyValue[]> rows) {
        Held held = new Held(host.caller().memory());
        Set<List<AnyValue>> seen = new HashSet<>();
        return rows.filter(row -> {
                    boolean fresh = seen.add(Arrays.asList(row));
                    if (fresh) {
                        held.add(Held.ENTRY_BYTES + Row.bytesOf(row));
                    }
                    return fresh;
                })
                .onClose(held::release);
    }

    /** A row for each match that a weighted one stands for, as far as a limit could let them through. */
    private Cursor<AnyValue[]> repeated(Cursor<Match> matches, Columns columns) {
        long most = afterSkip(limit);
        return new Cursor<>() {
            private AnyValue[] row = {};
            private long left;

            @Override
            public AnyValue @Nullable [] next() {
                while (left == 0) {
                    Match match = matches.next();
                    if (match == null) {
                        return null;
                    }
                    row = columns.of(match);
                    left = Math.min(match.weight(), most);
                }
                if (left-- % ROWS_PER_CHECK == 0) {
                    host.caller().checkCancelled();
                }
                return row;
            }

            @Override
            public void close() {
                matches.close();
            }
        };
    }

    /** Keeps no more rows than the limit lets through, with the worst of them on top of a heap. */
    private Cursor<AnyValue[]> sorted(Cursor<AnyValue[]> rows) {
        Comparator<AnyValue[]> order = output.order().stream()
                .map(sort -> Comparator.<AnyValue[], AnyValue>comparing(
                        row -> row[sort.value()],
                        sort.descending() ? AnyValues.COMPARATOR.reversed() : AnyValues.COMPARATOR))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
        long kept = afterSkip(limit);
        Held held = new Held(host.caller().memory());
        PriorityQueue<AnyValue[]> best = new PriorityQueue<>(order.reversed());
        rows.drain(row -> {
            if (best.size() < kept) {
                held.add(Row.bytesOf(row));
                best.add(row);
            } else if (kept > 0 && order.compare(row, best.peek()) < 0) {
                best.poll();
                best.add(row);
            }
        });
        List<AnyValue[]> all = new ArrayList<>(best);
        all.sort(order);
        return Cursor.over(all, held::release);
    }

    private long afterSkip(long rows) {
        return rows > Long.MAX_VALUE - skip ? Long.MAX_VALUE : skip + rows;
    }

    private long bound(Expression.@Nullable Constant constant, String clause, long absent) {
        if (constant == null) {
            return absent;
        }
        AnyValue value = host.valueOf(constant);
        if (value instanceof IntegralValue number && number.longValue() >= 0) {
            return number.longValue();
        }
        throw new IllegalArgumentException(clause + " must be a non-negative integer, but is " + value);
    }
}
