package wcoj.procedures.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.compile.Skeleton;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.evaluate.Evaluators;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Row;
import wcoj.procedures.syntax.Expression;

/** The matches that pass filters which only Neo4j can evaluate. They stream through one query, there and back. */
public record FilteredOpening(Opening input, List<Filter> filters, Skeleton skeleton, Evaluators evaluators)
        implements Opening {
    /** Neo4j passes values on untouched, so a match can travel with the variables that the filters read. */
    private static final class Candidate extends Row {
        private static final String[] NO_KEYS = {};
        private static final AnyValue[] NO_VALUES = {};

        final Match match;

        Candidate(Match match) {
            super(NO_KEYS, NO_VALUES);
            this.match = match;
        }
    }

    @Override
    public Cursor<Match> matches(Demand demand) {
        List<String> names = new ArrayList<>(filters.stream()
                .flatMap(filter -> skeleton.variablesOf(filter).stream())
                .distinct()
                .toList());
        List<Expression> variables =
                names.stream().<Expression>map(Expression.Variable::new).toList();
        // A random filter must not keep or drop as one the matches that only look alike.
        boolean random = filters.stream().anyMatch(filter -> filter.phrase().isRandom());
        Columns columns = new Columns(variables, evaluators);
        String carrier = evaluators.host().freshName("match");
        names.add(carrier);
        String[] keys = names.toArray(String[]::new);
        Cursor<MapValue> rows = input.matches(random ? Demand.EVERYTHING : demand.plus(variables))
                .map(match -> {
                    AnyValue[] values = Arrays.copyOf(columns.of(match), keys.length);
                    values[keys.length - 1] = new Candidate(match);
                    return new Row(keys, values);
                });
        return evaluators
                .host()
                .continueFrom(rows, names, Filter.cypher(filters) + "RETURN " + carrier + " AS passed")
                .map(row -> ((Candidate) row.get("passed")).match);
    }
}
