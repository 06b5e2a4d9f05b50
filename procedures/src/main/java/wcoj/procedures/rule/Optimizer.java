package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import wcoj.procedures.logical.Binder;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plans;

/** Applies the rules in phases. A phase goes from the leaves to the root, until none of its rules applies. */
public final class Optimizer {
    private Optimizer() {}

    /** The binder is the one that made the plan. */
    public static Plan optimize(Plan plan, Binder binder) {
        // These rules need to know all that reads a variable, so they see no subplan on its own.
        Plan current = optimizePart(plan, binder);
        current = rewrite(current, List.of(), new CountForSizeOfList(current));
        current = rewrite(current, List.of(), new CountRowsForVariable(binder.symbols()));
        return rewrite(current, List.of(), new PushAggregateIntoMatch(), new PushSelectionIntoAggregate());
    }

    private static Plan optimizePart(Plan plan, Binder binder) {
        // Joins grow first. Only what cannot join then leaves them again, for an operator of its own.
        List<Rule> pushFilters = List.of(new PushFilterIntoMatch(), new PushFilterIntoPaths());
        Plan current =
                rewrite(plan, pushFilters, new MergeMatches(), new MergeAcrossDistinct(), new RemoveUnobservedSort());
        current = rewrite(current, List.of(), new PushTopK());
        if (!binder.alterations().wantsJoins()) {
            current = rewrite(current, List.of(), new SearchPaths(binder.symbols(), Plans.allRead(current)));
            current = rewrite(current, pushFilters);
        }
        current = rewrite(current, List.of(), new BindNodesOfSubqueries(), new SeekAnchors(), new LiftResiduals());
        return rewrite(current, List.of(), new DecorrelateSubquery(binder, inner -> optimizePart(inner, binder)));
    }

    private static Plan rewrite(Plan plan, List<Rule> rules, Rule... more) {
        return rewrite(
                plan,
                Stream.concat(rules.stream(), Stream.of(more)).toList(),
                Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static Plan rewrite(Plan plan, List<Rule> rules, Set<Plan> finished) {
        if (finished.contains(plan)) {
            return plan;
        }
        List<Plan> children = new ArrayList<>();
        for (Plan child : plan.children()) {
            children.add(rewrite(child, rules, finished));
        }
        Plan current = plan.withChildren(children);
        for (Rule rule : rules) {
            Plan better = rule.apply(current);
            if (better != null) {
                return rewrite(better, rules, finished);
            }
        }
        finished.add(current);
        return current;
    }
}
