package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import wcoj.core.graph.plan.TermAtom.Kind;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Relation;

/**
 * The rule of <b>inclusion and exclusion</b>: rewrites a term with prohibitions as a signed sum of terms without any,
 * which can be factorised. To count the matches in which two things differ, count all, and subtract those in which the
 * two are one:
 *
 * <pre>
 * (a)-[e]-(b)-[f]-(c), e ≠ f   =   (a)-[e]-(b)-[f]-(c)   −   (a)-[e]-(b)      on a graph without loops
 * </pre>
 *
 * <p>On a star with 3 spokes, the first term is the sum of the squared degrees, 9 + 1 + 1 + 1, and the second the sum
 * of the degrees, 6. That leaves the 6 paths from one spoke to another. {@code a <> b} and a missing edge are rewritten
 * in the same way.
 */
final class InclusionExclusion {
    private final Statistics statistics;
    private final Predicate<Relation> hasParallelEdges;
    private final PlanningBudget budget;
    private final LinearCombination finished = new LinearCombination();
    private Map<CountTerm, Long> pending = new LinkedHashMap<>();

    private InclusionExclusion(Statistics statistics, Predicate<Relation> hasParallelEdges, PlanningBudget budget) {
        this.budget = budget;
        this.statistics = statistics;
        this.hasParallelEdges = hasParallelEdges;
    }

    /** Rewrites a linear combination of terms, which are given and returned with their coefficients. */
    static Map<CountTerm, Long> expand(
            Map<CountTerm, Long> terms,
            Statistics statistics,
            Predicate<Relation> hasParallelEdges,
            PlanningBudget budget) {
        InclusionExclusion expansion = new InclusionExclusion(statistics, hasParallelEdges, budget);
        terms.forEach((term, coefficient) -> expansion.add(term.merged(), coefficient));
        while (!expansion.pending.isEmpty()) {
            Map<CountTerm, Long> round = expansion.pending;
            expansion.pending = new LinkedHashMap<>();
            round.forEach(expansion::liftOneProhibition);
        }
        return expansion.finished.coefficients();
    }

    private void liftOneProhibition(CountTerm term, long coefficient) {
        // Edge uniqueness is lifted first: while a term still says a <> b, many ways to repeat an edge vanish at once.
        Optional<TermAtom> prohibition = term.atoms().stream()
                .filter(TermAtom::isProhibition)
                .min(Comparator.comparing(atom -> atom.scope() == Edge.REPEATABLE));
        if (prohibition.isEmpty()) {
            budget.spend(term.size() * term.size());
            finished.add(term, coefficient);
            return;
        }
        TermAtom atom = prohibition.get();
        CountTerm rest = term.minus(atom);
        if (atom.kind() == Kind.EDGES) {
            add(rest.plus(atom.as(Kind.EDGES)), coefficient);
            // The others of the scope differ from each other, so the edge can repeat at most one of them.
            for (TermAtom other : rest.atoms()) {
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
    private void addOneEdge(CountTerm rest, TermAtom first, TermAtom second, long coefficient) {
        TermAtom stricter = first.relation().isDirected() ? first : second;
        Relation shared = new Relation(
                first.relation().types().and(second.relation().types()),
                stricter.relation().way());
        EdgeView view = first.view().over(shared).filteredBy(second.view().filters());
        CountTerm term = rest.plus(new TermAtom(
                Kind.EDGES,
                stricter.from(),
                stricter.to(),
                view,
                first.scope(),
                first.listed() || second.listed(),
                null));
        add(term.merged(1 << first.from() | 1 << second.from(), 1 << first.to() | 1 << second.to()), coefficient);
        if (!first.relation().isDirected() || !second.relation().isDirected()) {
            add(term.merged(1 << first.from() | 1 << second.to(), 1 << first.to() | 1 << second.from()), coefficient);
            // A self-loop fits both ways round, but is one edge.
            add(term.merged(first.ends() | second.ends()), -coefficient);
        }
    }

    private void add(CountTerm term, long coefficient) {
        budget.spend(1);
        if (!term.vanishes(statistics)) {
            pending.merge(simplified(term, hasParallelEdges), coefficient, (a, b) -> a + b == 0 ? null : a + b);
        }
    }

    /** Drops repeated atoms. Without parallel edges a number of edges is 0 or 1, and so equals its square. */
    static CountTerm simplified(CountTerm term, Predicate<Relation> hasParallelEdges) {
        List<TermAtom> atoms = new ArrayList<>();
        for (TermAtom atom : term.atoms()) {
            boolean zeroOrOne = atom.kind() == Kind.EDGES
                    && atom.scope() == Edge.REPEATABLE
                    && !atom.listed()
                    && !hasParallelEdges.test(atom.relation());
            TermAtom simple = zeroOrOne ? atom.as(Kind.SOME_EDGE) : atom;
            if (simple.kind() == Kind.EDGES || !atoms.contains(simple)) {
                atoms.add(simple);
            }
        }
        // The pair of a listed edge is known to have that edge.
        term.listed()
                .ifPresent(listed -> atoms.removeIf(
                        atom -> atom.kind() == Kind.SOME_EDGE && atom.asListed().equals(listed.as(Kind.SOME_EDGE))));
        return new CountTerm(term.names(), term.domains(), atoms);
    }
}
