package wcoj.core.relation.triejoin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import wcoj.core.structure.layout.Level;

/**
 * Chooses an order of variables that the stored orders of the relations allow. Variables that join come before those
 * that only one atom has; then those tied to the most bound ones; then those with the fewest keys, as in the Ring's
 * planner (Linker, 2023).
 */
public final class VariableOrder {
    /** Whether some order fits is a hard question in general. */
    private static final int MAX_DEAD_ENDS = 10_000;

    private final List<List<Option>> atoms;
    private final int variables;
    private final List<Integer> order = new ArrayList<>();
    private int deadEnds;

    private record Option(Atom atom, List<Integer> variables) {
        /** Whether the variables that it has come first among its levels, and in this order. */
        boolean allows(List<Integer> prefix) {
            int seen = 0;
            for (Integer variable : prefix) {
                if (variables.contains(variable) && !variables.get(seen++).equals(variable)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Each atom comes in every order in which its relation is stored. */
    public VariableOrder(List<List<Atom>> choices, int variables) {
        this.variables = variables;
        atoms = choices.stream()
                .map(atom -> atom.stream()
                        .sorted(Comparator.comparingInt(Atom::leadingConstants).reversed())
                        .map(choice -> new Option(choice, choice.variables()))
                        .toList())
                .toList();
    }

    /** The form of an atom that agrees with an order and narrows by its constants soonest, if any agrees. */
    public Optional<Atom> fit(int atom, List<Integer> variableOrder) {
        return atoms.get(atom).stream()
                .filter(option -> option.allows(variableOrder))
                .map(Option::atom)
                .findFirst();
    }

    /** An order that starts as given and that every atom fits. Failing that, a good one that some atom does not fit. */
    public List<Integer> complete(List<Integer> start) {
        long[] keys = keyCounts();
        order.clear();
        order.addAll(start);
        if (!extend(keys)) {
            while (order.size() < variables) {
                order.add(candidates(keys).get(0));
            }
        }
        return List.copyOf(order);
    }

    private boolean extend(long[] keys) {
        if (!IntStream.range(0, atoms.size()).allMatch(atom -> fit(atom, order).isPresent())) {
            deadEnds++;
            return false;
        }
        for (int next : candidates(keys)) {
            order.add(next);
            if (deadEnds < MAX_DEAD_ENDS && extend(keys)) {
                return true;
            }
            order.remove(order.size() - 1);
        }
        return order.size() == variables;
    }

    /** The variables that are not bound yet, the best first. */
    private List<Integer> candidates(long[] keys) {
        int[] uses = new int[variables];
        int[] ties = new int[variables];
        Set<Integer> bound = new HashSet<>(order);
        for (List<Option> atom : atoms) {
            List<Integer> own = atom.get(0).variables();
            boolean tied = own.stream().anyMatch(bound::contains);
            for (int variable : own) {
                uses[variable]++;
                ties[variable] += tied ? 1 : 0;
            }
        }
        return IntStream.range(0, variables)
                .boxed()
                .filter(variable -> !bound.contains(variable))
                .sorted(Comparator.<Integer, Boolean>comparing(variable -> uses[variable] == 1)
                        .thenComparingInt(variable -> -ties[variable])
                        .thenComparingLong(variable -> keys[variable]))
                .toList();
    }

    /** For each variable, the size of the smallest level on which some atom can start with it. */
    private long[] keyCounts() {
        long[] keys =
                IntStream.range(0, variables).mapToLong(any -> Long.MAX_VALUE).toArray();
        for (List<Option> atom : atoms) {
            Set<Integer> measured = new HashSet<>();
            for (Option option : atom) {
                if (!option.variables().isEmpty()
                        && measured.add(option.variables().get(0))) {
                    int first = option.variables().get(0);
                    keys[first] = Math.min(keys[first], firstLevelSize(option.atom()));
                }
            }
        }
        return keys;
    }

    private static int firstLevelSize(Atom atom) {
        Level[] levels = atom.trie().cursor();
        int constants = atom.leadingConstants();
        levels[0].open();
        for (int level = 0; level < constants; level++) {
            if (!levels[level].jump(~atom.terms().get(level))) {
                return 0;
            }
            levels[level + 1].open();
        }
        return levels[constants].size();
    }
}
