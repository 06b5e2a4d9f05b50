package wcoj.gremlin.shape;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.structure.T;

/** {@code where(eq('a'))}, {@code where('a', neq('b'))} and {@code where('a', lt('b')).by('age')}. */
final class WherePredicateRecogniser implements Recogniser {
    @Override
    public List<Class<?>> steps() {
        return List.of(WherePredicateStep.class);
    }

    @Override
    public void read(Step<?, ?> step, Walk walk) {
        WherePredicateStep<?> where = (WherePredicateStep<?>) step;
        Term subject = where.getStartKey().map(walk::inScope).orElseGet(walk::current);
        P<?> predicate = where.getPredicate().orElseThrow();
        List<Traversal.Admin<?, ?>> modulators = Steps.children(where);
        walk.require(
                modulators.isEmpty()
                        ? identity(subject, predicate, walk)
                        : comparison(subject, predicate, modulators, walk));
    }

    private static Filter identity(Term subject, P<?> predicate, Walk walk) {
        if (predicate instanceof ConnectiveP<?> connective) {
            List<Filter> operands = connective.getPredicates().stream()
                    .map(operand -> identity(subject, operand, walk))
                    .toList();
            return predicate instanceof AndP ? Filter.Block.allOf(operands) : new Filter.AnyOf(operands);
        }
        if (predicate instanceof NotP<?> not) {
            return new Filter.Not(identity(subject, not.negate(), walk));
        }
        Filter same = Walk.same(subject, operand(predicate, walk));
        if (predicate.getBiPredicate() == Compare.eq) {
            return same;
        }
        Declined.unless(predicate.getBiPredicate() == Compare.neq);
        return new Filter.Not(same);
    }

    /** The modulators take turns: the first goes to the subject, the next to the predicate's first leaf, and so on. */
    @SuppressWarnings("unchecked") // where() fills its P<String> with the values of the labels, and so do we
    private static Filter comparison(Term subject, P<?> predicate, List<Traversal.Admin<?, ?>> modulators, Walk walk) {
        List<Term> elements = new ArrayList<>(List.of(subject));
        addLeaves(predicate, walk, elements);
        List<Filter.Operand> operands = new ArrayList<>();
        for (Term element : elements) {
            Declined.unless(!(element instanceof Term.Bindings));
            operands.add(new Filter.Operand(element, by(modulators.get(operands.size() % modulators.size()))));
        }
        return new Filter.Comparison((P<Object>) predicate.clone(), operands);
    }

    private static void addLeaves(P<?> predicate, Walk walk, List<Term> elements) {
        if (predicate instanceof ConnectiveP<?> connective) {
            connective.getPredicates().forEach(operand -> addLeaves(operand, walk, elements));
        } else {
            elements.add(operand(predicate instanceof NotP<?> not ? not.negate() : predicate, walk));
        }
    }

    private static Term operand(P<?> leaf, Walk walk) {
        if (leaf.getBiPredicate() instanceof Compare && leaf.getValue() instanceof String key) {
            return walk.inScope(key);
        }
        throw new Declined();
    }

    private static Serializable by(Traversal.Admin<?, ?> modulator) {
        if (modulator instanceof ValueTraversal<?, ?> value && value.getBypassTraversal() == null) {
            return value.getPropertyKey();
        }
        if (modulator instanceof TokenTraversal<?, ?> token
                && (token.getToken() == T.id || token.getToken() == T.label)) {
            return token.getToken();
        }
        throw new Declined();
    }
}
