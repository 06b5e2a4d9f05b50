package wcoj.procedures.operator;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.neo4j.values.AnyValue;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Evaluator;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Printer;

/** Evaluates expressions on a stream of rows: here if the {@link Interpreter} knows them, and else in Neo4j. */
public final class Computation {
    private final Environment environment;
    private final Interpreter interpreter;
    private final Printer printer;

    public Computation(Environment environment) {
        this.environment = environment;
        this.interpreter = environment.interpreter();
        this.printer = environment.host().printer();
    }

    /** Keeps the rows for which the condition is true. */
    public UnaryOperator<Cursor<Row>> filter(Expression condition) {
        if (!interpreter.knows(condition)) {
            return viaHost(List.of(condition), "WITH * WHERE " + printer.print(condition), List.of());
        }
        Predicate<AnyValue[]> holds = interpreter.condition(condition);
        return rows -> rows.filter(row -> holds.test(row.values));
    }

    /** Gives each variable the value of its expression. One without a slot is evaluated only for its errors. */
    public UnaryOperator<Cursor<Row>> project(Map<String, Expression> items) {
        Map<String, Expression> own = new LinkedHashMap<>(items);
        own.values().removeIf(item -> !interpreter.knows(item));
        Evaluator[] evaluators =
                own.values().stream().map(interpreter::evaluator).toArray(Evaluator[]::new);
        int[] slots =
                own.keySet().stream().mapToInt(environment.slots()::orNone).toArray();
        UnaryOperator<Cursor<Row>> here = rows -> rows.map(row -> {
            for (int i = 0; i < slots.length; i++) {
                AnyValue value = evaluators[i].evaluate(row.values);
                if (slots[i] >= 0) {
                    row.values[slots[i]] = value;
                }
            }
            return row;
        });
        Map<String, Expression> others = new LinkedHashMap<>(items);
        others.keySet().removeAll(own.keySet());
        if (others.isEmpty()) {
            return here;
        }
        UnaryOperator<Cursor<Row>> there =
                viaHost(others.values(), "WITH *, " + printer.items(others), others.keySet());
        return rows -> here.apply(there.apply(rows));
    }

    /** A row for each element of a list. */
    public Operator unwind(Operator input, Expression list, String variable) {
        int slot = environment.slots().orNone(variable);
        if (interpreter.knows(list)) {
            return Streaming.unwind(
                    input, interpreter.evaluator(list), slot, environment.host().caller());
        }
        UnaryOperator<Cursor<Row>> there = viaHost(
                List.of(list),
                "UNWIND " + printer.print(list) + " AS " + printer.variable(variable),
                List.of(variable));
        return arguments -> there.apply(input.open(arguments));
    }

    /** A random value must not be shared by the rows that one weighted row stands for. */
    private UnaryOperator<Cursor<Row>> viaHost(
            Collection<Expression> evaluated, String clause, Collection<String> defined) {
        HostClauses clauses = new HostClauses(
                environment, printer.namesOf(Expressions.reads(evaluated)), clause, printer.namesOf(defined));
        boolean random = evaluated.stream().anyMatch(Expressions::isRandom);
        return rows -> clauses.forEachRow(rows, random);
    }
}
