package wcoj.procedures.operator;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.ListValue;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualPathValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import wcoj.mirror.host.Entity;
import wcoj.mirror.view.View;
import wcoj.procedures.aggregate.GroupRows;
import wcoj.procedures.aggregate.GroupTerms;
import wcoj.procedures.aggregate.InputWeights;
import wcoj.procedures.aggregate.JoinAggregate;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.TermEvaluators;
import wcoj.procedures.evaluate.UndecidedException;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.match.JoinPlan;
import wcoj.procedures.pattern.Branch;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.Term;

/**
 * Aggregates inside a join, with no row for a match. It gives no row before the join has ended, so it can still leave the
 * whole work to the operators on rows: if a column is not in memory, or a value needs Neo4j's judgement.
 *
 * @param onRows gives the same rows, and perhaps more that the operators above drop
 * @param input that of the match
 * @param top how many groups are wanted in the order of the terms
 * @param columns the slots of the keys, and then those of the results
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record JoinAggregateOperator(
        Operator onRows,
        Operator input,
        MatchOperator match,
        boolean hasInput,
        GroupTerms terms,
        long top,
        int[] columns,
        Environment environment)
        implements Operator {

    @Override
    public Cursor<Row> open(List<Row> arguments) {
        Charge charge = environment.host().newCharge();
        return Cursor.lazy(() -> {
                    GroupRows groups = arguments.size() == 1 ? tryInJoin(arguments, charge) : null;
                    if (groups == null) {
                        charge.release();
                        return onRows.open(arguments);
                    }
                    return Cursor.of(() -> groups.next() ? row(groups, arguments) : null, () -> {});
                })
                .onClose(charge::release);
    }

    /** Whether a join from this start can aggregate. With {@code load}, it loads the columns that pay; else it assumes them. */
    public boolean applies(JoinPlan.Start start, boolean load) {
        if (!match.plan().decides(start)) {
            return false;
        }
        List<Term.PropertyOf> read = terms.all()
                .filter(Term.PropertyOf.class::isInstance)
                .map(Term.PropertyOf.class::cast)
                .toList();
        boolean pays = !hasInput && match.plan().paysForColumns(start);
        if (pays && load) {
            environment.properties().load(read);
        }
        return (pays && !load) || environment.properties().areColumns(read);
    }

    private @Nullable GroupRows tryInJoin(List<Row> arguments, Charge charge) {
        JoinPlan.Start start = match.prepared(charge);
        if (!applies(start, true)) {
            return null;
        }
        View view = Objects.requireNonNull(environment.view());
        try {
            GroupRows groups = aggregate(start, arguments, view, charge);
            // The operators on rows pass over what others have deleted since the snapshot, as Neo4j would.
            return !view.isLatest() && groups.anyValue(value -> holdsDeleted(value, view)) ? null : groups;
        } catch (UndecidedException | ArithmeticException leftToRows) {
            return null;
        }
    }

    private GroupRows aggregate(JoinPlan.Start start, List<Row> arguments, View view, Charge charge) {
        JoinPlan plan = match.plan();
        Branch branch = plan.compiled().branches().get(0);
        TermEvaluators evaluators = environment.interpreter().terms(arguments.get(0).values);
        JoinAggregate aggregate = new JoinAggregate(
                terms, top, branch.pattern(), view.snapshot(), evaluators, charge, environment.host()::skipNull);
        Correlation whole = new Correlation(new int[0], false, false, true);
        try (Batches batches = new Batches(input.open(arguments), whole, row -> false, environment.host())) {
            boolean first = true;
            for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
                Collection<InputTable> tables = match.tables(batch.rows);
                for (InputTable table : tables) {
                    aggregate.add(
                            plan.exactJoin(match.start(start, table), table.first().values)
                                    .only(),
                            weights(table, batch.rows, branch.expansion()),
                            first && batches.hasEnded() && tables.size() == 1);
                }
                first = false;
            }
        }
        return aggregate.finish();
    }

    /** Null if the join finds just the table's tuples, and each counts once. */
    private @Nullable InputWeights weights(InputTable table, List<Row> rows, Expansion expansion) {
        boolean exact = match.bound().stream().allMatch(match.plan().compiled().graph()::isVertex)
                && !expansion.mergesVertices();
        boolean once = terms.ignoresDuplicates()
                || (table.isDistinct() && rows.stream().allMatch(row -> row.weight == 1));
        return exact && once
                ? null
                : new InputWeights(
                        match.bound().stream()
                                .map(name -> (Term.Element) expansion.resolve(name))
                                .toList(),
                        table.weights(rows)::getLong);
    }

    private Row row(GroupRows groups, List<Row> arguments) {
        Row row = Row.of(arguments, 0);
        for (int column = 0; column < columns.length; column++) {
            row.values[columns[column]] = groups.get(column);
        }
        return row;
    }

    private static boolean holdsDeleted(AnyValue value, View view) {
        if (value instanceof VirtualNodeValue node) {
            return view.deletedByOthers(Entity.NODE, (int) node.id());
        } else if (value instanceof VirtualRelationshipValue relationship) {
            return view.deletedByOthers(Entity.RELATIONSHIP, (int) relationship.id());
        } else if (value instanceof VirtualPathValue path) {
            return view.deletedByOthers(Entity.NODE, (int) path.startNodeId())
                    || Arrays.stream(path.relationshipIds())
                            .anyMatch(id -> view.deletedByOthers(Entity.RELATIONSHIP, (int) id));
        } else if (value instanceof ListValue list) {
            for (AnyValue element : list) {
                if (holdsDeleted(element, view)) {
                    return true;
                }
            }
        }
        return false;
    }
}
