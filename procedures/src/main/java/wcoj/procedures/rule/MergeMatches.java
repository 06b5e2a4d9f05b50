package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Origin;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Makes one join of two matches with nothing but look-ups between them. A relationship may still occur once in each.
 *
 * <pre>
 * Match (a)-->(b)-->(a)
 *   Project n := a.name       becomes    Project n := a.name
 *     Match (a:Person)                     Match (a:Person)-->(b)-->(a)
 * </pre>
 */
final class MergeMatches implements Rule {
    @Override
    public @Nullable Plan apply(Plan plan) {
        return plan instanceof Match later ? merge(later, later.input()) : null;
    }

    /** The later match as if it stood directly on {@code input}, and merged with that. Null if they cannot merge. */
    static @Nullable Plan merge(Match later, Plan input) {
        if (input instanceof Project project) {
            Match below = below(later, project);
            Plan merged = below == null ? null : merge(below, project.input());
            return merged == null ? null : project.withInput(merged);
        }
        if (!(input instanceof Match earlier) || earlier.origin().altered()) {
            return null;
        }
        // A residual filter may spare the later match most of its work, and an equality of values is no edge to follow.
        if (!CompiledGraph.withoutIds(earlier.graph()).residuals().isEmpty() || SeekAnchors.applies(later)) {
            return null;
        }
        QueryGraph both = earlier.graph().followedBy(later.graph());
        if (both == null || both.whyNotJoinable() != null) {
            return null;
        }
        Set<String> bound = Plans.union(
                earlier.bound(), Plans.minus(later.bound(), earlier.graph().variables()));
        Origin origin = new Origin(later.origin().clause(), earlier.origin().opens(), false);
        return new Match(earlier.input(), both, bound, origin, null);
    }

    /** The match in terms of the projection's input, if the projection is cheap enough to be put off until after it. */
    private static @Nullable Match below(Match match, Project project) {
        if (project.mayAggregate()
                || !project.items().values().stream().allMatch(Expressions::isLookUp)
                || !Collections.disjoint(match.bound(), project.defines())) {
            return null;
        }
        List<Conjunct> conditions = new ArrayList<>();
        for (Conjunct conjunct : match.graph().conditions()) {
            Expression inlined = Aliases.inline(conjunct.expression(), project);
            if (inlined == null) {
                return null;
            }
            conditions.add(new Conjunct(inlined, conjunct.clause(), conjunct.role()));
        }
        return match.with(match.graph().with(conditions));
    }
}
