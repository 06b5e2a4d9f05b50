package wcoj.procedures.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.mirror.host.Caller;
import wcoj.procedures.compile.Skeleton.Filter;
import wcoj.procedures.compile.Term.PropertyOf;
import wcoj.procedures.syntax.NotUnderstoodException;

/** The matches of a skeleton are those of all its branches that pass the leftover filters. Immutable. */
public final class Program {
    /** Bounds the size of a program, whatever the text. */
    private static final int MAX_EXPRESSIONS = 1 << 15;

    private final Vocabulary vocabulary = new Vocabulary();
    private final List<Branch> branches;
    private final List<Filter> leftovers = new ArrayList<>();
    private final Set<PropertyOf> properties = new HashSet<>();
    private final Types types;
    private final boolean cyclic;
    private final boolean overlapping;

    /** Throws {@link NotUnderstoodException} if the index cannot run it. */
    public Program(Skeleton skeleton, MatchMode mode, Caller caller) {
        List<BranchBuilder> builders = new ArrayList<>();
        List<List<Integer>> expansions = skeleton.expansions();
        for (List<Integer> lengths : expansions) {
            Layout layout = new Layout(skeleton, lengths);
            if (!BranchBuilder.fits(layout)) {
                throw new NotUnderstoodException("the pattern has over " + Pattern.MAX_NODES + " node variables or "
                        + Pattern.MAX_EDGES + " relationships");
            }
            if (mode != MatchMode.DIFFERENT_NODES || !layout.mergesVertices()) {
                builders.add(new BranchBuilder(layout, vocabulary, caller, MAX_EXPRESSIONS / expansions.size()));
            }
        }
        for (Filter filter : skeleton.allConditions()) {
            boolean exact = true;
            String oneLine = filter.phrase().text().replaceAll("\\s+", " ");
            for (BranchBuilder builder : builders) {
                exact &= builder.add(filter.phrase().expression(), oneLine);
            }
            if (!exact) {
                leftovers.add(filter);
            }
        }
        branches = builders.stream().map(builder -> builder.branch(mode)).toList();
        branches.stream()
                .flatMap(branch -> branch.checks().stream())
                .flatMap(Check::terms)
                .filter(PropertyOf.class::isInstance)
                .forEach(term -> properties.add((PropertyOf) term));
        types = branches.stream().map(Branch::types).reduce(Types.of(), Types::or);
        cyclic = branches.stream().anyMatch(branch -> branch.pattern().isCyclic());
        long sizes = branches.stream()
                .map(branch -> branch.layout().edgeCount())
                .distinct()
                .count();
        boolean edgesMayRepeat = mode == MatchMode.REPEATABLE_ELEMENTS
                || skeleton.steps().stream()
                                .map(Skeleton.Step::clause)
                                .distinct()
                                .count()
                        > 1;
        overlapping = branches.size() > 1 && (edgesMayRepeat || sizes < branches.size());
    }

    /** Whether the ids of its labels and types are those that the caller sees. */
    public boolean holdsFor(Caller caller) {
        return vocabulary.holdsFor(caller);
    }

    public List<Branch> branches() {
        return branches;
    }

    public List<Filter> leftovers() {
        return leftovers;
    }

    /** The properties that its tests read. */
    public Set<PropertyOf> properties() {
        return properties;
    }

    public Types types() {
        return types;
    }

    public boolean isCyclic() {
        return cyclic;
    }

    /** Whether two branches may match the same subgraph. */
    public boolean branchesOverlap() {
        return overlapping;
    }
}
