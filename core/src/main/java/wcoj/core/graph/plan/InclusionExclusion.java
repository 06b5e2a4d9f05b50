package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import wcoj.core.graph.plan.Atom.Kind;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Relation;

/**
 * Rewrites a term with prohibitions as a combination of terms without, which can be factorised. To count the matches
 * in which two things differ, count all, and subtract those in which they are one:
 *
 * <pre>
 * (a)-[e]-(b)-[f]-(c), e ≠ f   =   (a)-[e]-(b)-[f]-(c)   −   (a)-[e]-(b)      on a graph without loops
 * </pre>
 */
final class InclusionExclusion {
    private final Statistics statistics;
    private final Predicate<Relation> hasParallelEdges;
    private final Effort effort;
    private final Terms finished = new Terms();
    private Map<Term, Long> pending = new LinkedHashMap<>();

    private InclusionExclusion(Statistics statistics, Predicate<Relation> hasParallelEdges, Effort effort) {
        this.effort = effort;
        this.statistics = statistics;
        this.hasParallelEdges = hasParallelEdges;
    }

    /** The terms and their coefficients. */
    static Map<Term, Long> expand(
            Term term, Statistics statistics, Predicate<Relation> hasParallelEdges, Effort effort) {
        InclusionExclusion expansion = new InclusionExclusion(statistics, hasParallelEdges, effort);
        expansion.add(term.merged(), 1);
        while (!expansion.pending.isEmpty()) {
            Map<Term, Long> round = expansion.pending;
            expansion.pending = new LinkedHashMap<>();
            round.forEach(expansion::liftOneProhibition);
        }
        return expansion.finished.coefficients();
    }

    private void liftOneProhibition(Term term, long coefficient) {
        // Scopes go first, because the other prohibitions rule out many of their terms while they last.
        Optional<Atom> prohibition = term.atoms().stream()
                .filter(atom -> atom.scope() != Edge.REPEATABLE || !atom.needsEdge())
                .min(Comparator.comparing(atom -> atom.scope() == Edge.REPEATABLE));
        if (prohibition.isEmpty()) {
            effort.spend(term.size() * term.size());
            finished.add(term, coefficient);
            return;
        }
        Atom atom = prohibition.get();
        Term rest = term.minus(atom);
        if (atom.kind() == Kind.EDGES) {
            add(rest.plus(atom.as(Kind.EDGES)), coefficient);
            // The others of the scope differ from each other, so the edge can repeat at most one of them.
            for (Atom other : rest.atoms()) {
                if (other.scope() == atom.scope()) {
                    addOneEdge(rest.minus(other), other, atom, -coefficient);
                }
            }
        } else {
            add(rest, coefficient);
            add(
                    atom.kind() == Kind.NO_EDGE ? rest.plus(atom.as(Kind.SOME_EDGE)) : rest.merged(atom.ends()),
                    -coefficient);
        }
    }

    /** Adds the term in which two atoms, neither of which is in {@code rest}, take the same edge. */
    private void addOneEdge(Term rest, Atom first, Atom second, long coefficient) {
        Atom stricter = first.relation().isDirected() ? first : second;
        Relation shared = new Relation(
                first.relation().types().and(second.relation().types()),
                stricter.relation().way());
        EdgeView view = first.view().over(shared).filteredBy(second.view().filters());
        Term term = rest.plus(new Atom(Kind.EDGES, stricter.from(), stricter.to(), view, first.scope()));
        add(term.merged(1 << first.from() | 1 << second.from(), 1 << first.to() | 1 << second.to()), coefficient);
        if (!first.relation().isDirected() || !second.relation().isDirected()) {
            add(term.merged(1 << first.from() | 1 << second.to(), 1 << first.to() | 1 << second.from()), coefficient);
            // A self-loop fits both ways round, but is one edge.
            add(term.merged(first.ends() | second.ends()), -coefficient);
        }
    }

    private void add(Term term, long coefficient) {
        effort.spend(1);
        if (!term.vanishes(statistics)) {
            pending.merge(simplified(term, hasParallelEdges), coefficient, (a, b) -> a + b == 0 ? null : a + b);
        }
    }

    /** Says each thing once. Without parallel edges a number of edges is 0 or 1, and so is its square. */
    static Term simplified(Term term, Predicate<Relation> hasParallelEdges) {
        List<Atom> atoms = new ArrayList<>();
        for (Atom atom : term.atoms()) {
            boolean zeroOrOne = atom.kind() == Kind.EDGES
                    && atom.scope() == Edge.REPEATABLE
                    && !hasParallelEdges.test(atom.relation());
            Atom simple = zeroOrOne ? atom.as(Kind.SOME_EDGE) : atom;
            if (simple.kind() == Kind.EDGES || !atoms.contains(simple)) {
                atoms.add(simple);
            }
        }
        return new Term(term.names(), term.domains(), atoms);
    }
}
