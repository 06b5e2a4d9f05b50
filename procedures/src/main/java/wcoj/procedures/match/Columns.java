package wcoj.procedures.match;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import wcoj.procedures.compile.Layout;
import wcoj.procedures.evaluate.Evaluator;
import wcoj.procedures.evaluate.Evaluators;
import wcoj.procedures.syntax.Expression;

/** Reads some expressions from matches of any layout. */
public final class Columns {
    private final List<Expression> expressions;
    private final Evaluators evaluators;
    private final IdentityHashMap<Layout, Evaluator[]> byLayout = new IdentityHashMap<>(2);
    private @Nullable Layout lastLayout;
    private Evaluator[] last = {};

    public Columns(List<Expression> expressions, Evaluators evaluators) {
        this.expressions = expressions;
        this.evaluators = evaluators;
    }

    public AnyValue[] of(Match match) {
        if (!match.layout.equals(lastLayout)) {
            lastLayout = match.layout;
            last = byLayout.computeIfAbsent(
                    match.layout,
                    layout -> expressions.stream()
                            .map(expression -> evaluators.of(layout.resolve(expression)))
                            .toArray(Evaluator[]::new));
        }
        return Evaluators.evaluateAll(last, match.nodes, match.edges);
    }
}
