package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Types;

/** A sum, over all ways to give each variable a node of its domain, of the product of the atoms. */
record CountTerm(List<String> names, List<Domain> domains, List<TermAtom> atoms) {
    CountTerm {
        atoms = atoms.stream().sorted(TermAtom.ORDER).toList();
    }

    int size() {
        return domains.size();
    }

    CountTerm plus(TermAtom atom) {
        List<TermAtom> more = new ArrayList<>(atoms);
        more.add(atom);
        return new CountTerm(names, domains, more);
    }

    /** Without one copy of an atom. */
    CountTerm minus(TermAtom atom) {
        List<TermAtom> fewer = new ArrayList<>(atoms);
        fewer.remove(atom);
        return new CountTerm(names, domains, fewer);
    }

    /** This term, restricted to the matches in which the variables of each group take one node. Groups may overlap. */
    CountTerm merged(int... groups) {
        int[] classes = new int[size()];
        for (int variable = 0; variable < classes.length; variable++) {
            classes[variable] = 1 << variable;
        }
        for (int group : groups) {
            int joined = 0;
            for (int variable : VariableSet.of(group)) {
                joined |= classes[variable];
            }
            for (int variable : VariableSet.of(joined)) {
                classes[variable] = joined;
            }
        }
        List<Domain> fewer = new ArrayList<>();
        List<String> joinedNames = new ArrayList<>();
        int[] numbers = new int[size()];
        for (int variable = 0; variable < numbers.length; variable++) {
            int first = Integer.numberOfTrailingZeros(classes[variable]);
            if (first == variable) {
                numbers[variable] = fewer.size();
                joinedNames.add(names.get(variable));
                fewer.add(domains.get(variable));
            } else {
                int number = numbers[first];
                numbers[variable] = number;
                joinedNames.set(number, joinedNames.get(number) + "=" + names.get(variable));
                fewer.set(number, fewer.get(number).and(domains.get(variable)));
            }
        }
        List<TermAtom> renamed = new ArrayList<>();
        for (TermAtom atom : atoms) {
            int from = numbers[atom.from()];
            Condition order = atom.order();
            if (order != null && from == numbers[atom.to()] && !atom.meaning().strict()) {
                // a.key <= a.key holds unless the key is null, so it is a filter on the node.
                fewer.set(from, fewer.get(from).and(new Domain(Set.of(), Set.of(order))));
            } else {
                renamed.add(atom.renamed(numbers));
            }
        }
        return new CountTerm(joinedNames, fewer, renamed);
    }

    /** The variable that an atom of this kind marks, as a set. */
    int marked(TermAtom.Kind kind) {
        return atoms.stream()
                .filter(atom -> atom.kind() == kind)
                .mapToInt(TermAtom::ends)
                .sum();
    }

    Optional<TermAtom> listed() {
        return atoms.stream().filter(TermAtom::listed).findAny();
    }

    /** The edges for each of which the term is wanted, as they are read from its root. */
    @Nullable
    EdgeView listedView() {
        return listed().map(atom -> atom.viewFrom(Integer.numberOfTrailingZeros(marked(TermAtom.Kind.ROOT))))
                .orElse(null);
    }

    /** The sets of variables that edges connect. */
    List<Integer> connectedByEdges() {
        return new CountTerm(
                        names,
                        domains,
                        atoms.stream().filter(TermAtom::needsEdge).toList())
                .components(VariableSet.first(size()));
    }

    /** Whether the atoms alone show that the sum is 0. */
    boolean vanishes(Statistics statistics) {
        return atoms.stream().anyMatch(atom -> switch (atom.kind()) {
            case EDGES, SOME_EDGE ->
                atom.relation().types().equals(Types.of())
                        || (atom.from() == atom.to()
                                && statistics.loops(atom.relation().types()) == 0);
            case DIFFERENT, BEFORE, RANKED -> atom.from() == atom.to();
            case NO_EDGE, ROOT, SECOND -> false;
        });
    }

    /** The variables that share an atom with one of {@code variables}. */
    int around(int variables) {
        int around = 0;
        for (TermAtom atom : atoms) {
            around |= (atom.ends() & variables) != 0 ? atom.ends() : 0;
        }
        return around & ~variables;
    }

    /** Splits some variables into the sets that atoms among them connect. */
    List<Integer> components(int variables) {
        List<Integer> components = new ArrayList<>();
        for (int rest = variables; rest != 0; ) {
            int component = Integer.lowestOneBit(rest);
            for (int more = around(component) & rest; more != 0; more = around(component) & rest) {
                component |= more;
            }
            components.add(component);
            rest &= ~component;
        }
        return components;
    }

    /** The step that sums over one variable of a component, below the variables of {@code path}. */
    Sum sum(int variable, int component, List<Integer> path, List<Sum.Table> tables, List<Sum> branches) {
        int bound = VariableSet.setOf(path);
        return new Sum(
                variable,
                names.get(variable),
                domains.get(variable),
                tables,
                sources(variable, path),
                sources(variable, List.of(variable)),
                compared(variable, bound, false),
                compared(variable, bound, true),
                rankBounds(variable, bound),
                around(component) & bound,
                branches,
                VariableSet.has(marked(TermAtom.Kind.SECOND), variable) ? Sum.Method.GROUPS : Sum.Method.LISTS);
    }

    private List<RankBound> rankBounds(int variable, int bound) {
        return atoms.stream()
                .filter(atom -> atom.kind() == TermAtom.Kind.RANKED
                        && VariableSet.has(atom.ends(), variable)
                        && VariableSet.has(bound, atom.other(variable)))
                .map(atom -> new RankBound(
                        atom.other(variable),
                        atom.to() == variable,
                        atom.meaning().strict(),
                        atom.meaning().order()))
                .toList();
    }

    List<Source> sources(int variable, List<Integer> path) {
        List<Source> sources = new ArrayList<>();
        for (int from : path) {
            for (TermAtom atom : atoms) {
                if (atom.needsEdge() && atom.ends() == (1 << from | 1 << variable)) {
                    sources.add(atom.sourceAt(from));
                }
            }
        }
        return sources;
    }

    /** The bound variables that an atom puts after {@code variable}, or before it. */
    int compared(int variable, int bound, boolean higher) {
        int compared = 0;
        for (TermAtom atom : atoms) {
            if (atom.kind() == TermAtom.Kind.BEFORE && (higher ? atom.from() : atom.to()) == variable) {
                compared |= 1 << atom.other(variable);
            }
        }
        return compared & bound;
    }

    /** The connected terms whose product this is. */
    List<CountTerm> factors() {
        return components(VariableSet.first(size())).stream()
                .map(this::restrictedTo)
                .toList();
    }

    /** The term as a graph for {@link Isomorphism}. */
    Object[][] colours() {
        Object[][] graph = new Object[size()][size()];
        for (int from = 0; from < size(); from++) {
            for (int to = 0; to < size(); to++) {
                Map<Object, Integer> colour = new HashMap<>();
                for (TermAtom atom : atoms) {
                    if (atom.ends() == (1 << from | 1 << to)) {
                        colour.merge(atom.colourFrom(from), 1, Integer::sum);
                    }
                }
                graph[from][to] = from == to ? List.of(domains.get(from), colour) : colour;
            }
        }
        return graph;
    }

    /**
     * The pairs of variables that share an edge and are twins: every other variable has the same atoms with the one as
     * with the other. In the diamond a→b→d, a→c→d, b→c, those are b and c.
     */
    List<Integer> joinedTwins() {
        Object[][] colours = colours();
        return atoms.stream()
                .filter(atom -> atom.needsEdge() && atom.from() != atom.to())
                .filter(atom -> VariableSet.list(VariableSet.first(size()) & ~atom.ends()).stream()
                        .allMatch(other -> colours[atom.from()][other].equals(colours[atom.to()][other])))
                .map(TermAtom::ends)
                .distinct()
                .toList();
    }

    CardinalityEstimator estimator(Statistics statistics) {
        CardinalityEstimator estimator = new CardinalityEstimator(
                statistics, domains.stream().map(Domain::labels).toList());
        for (TermAtom atom : atoms) {
            if (atom.needsEdge()) {
                estimator.addEdge(atom.from(), atom.to(), atom.relation());
                estimator.addFilter(atom.ends(), atom.view().selectivity());
            } else if (atom.kind() == TermAtom.Kind.RANKED) {
                estimator.addFilter(atom.ends(), 0.5);
            }
        }
        for (int variable = 0; variable < size(); variable++) {
            for (Condition filter : domains.get(variable).filters()) {
                if (statistics.inputs().covers(filter)) {
                    estimator.restrict(variable, statistics.inputs().nodesOf(Domain.variableOf(filter)));
                } else {
                    estimator.addFilter(1 << variable, Selectivity.declared(filter));
                }
            }
        }
        return estimator;
    }

    private CountTerm restrictedTo(int variables) {
        int[] numbers = new int[size()];
        List<Domain> kept = new ArrayList<>();
        for (int variable : VariableSet.of(variables)) {
            numbers[variable] = kept.size();
            kept.add(domains.get(variable));
        }
        return new CountTerm(
                VariableSet.list(variables).stream().map(names::get).toList(),
                kept,
                atoms.stream()
                        .filter(atom -> VariableSet.within(atom.ends(), variables))
                        .map(atom -> atom.renamed(numbers))
                        .toList());
    }
}
