package wcoj.procedures.rule;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Binder;
import wcoj.procedures.logical.PathSplitter;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Argument;
import wcoj.procedures.logical.Plan.Distinct;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Paths;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.logical.Symbols;
import wcoj.procedures.path.PathConditions;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Searches for the paths of a bounded step of variable length, in place of one join for each length, where the search
 * does less. That is so if only the ends matter, if the paths are listed anyway, or if a condition prunes the search but
 * not the join.
 *
 * <pre>
 * Distinct b                               Distinct b
 *   Match (a)-[*1..5]->(b)      becomes      Paths (a)-[*1..5]->(b)
 * </pre>
 */
final class SearchPaths implements Rule {
    /** Shorter paths are hardly more than the relationships that a search would visit. */
    private static final int SHORTEST_SEARCHED = 3;

    private final Symbols symbols;
    private final Set<String> read;

    /** {@code read} has the variables that any operator of the plan reads. */
    SearchPaths(Symbols symbols, Set<String> read) {
        this.symbols = symbols;
        this.read = read;
    }

    @Override
    public @Nullable Plan apply(Plan plan) {
        if (plan instanceof Match match && isCandidate(match)) {
            boolean listed = match.graph().steps().size() == 1 && isRead(match.graph());
            List<Expression> residuals = CompiledGraph.withoutIds(match.graph()).residuals().stream()
                    .map(Conjunct::expression)
                    .toList();
            return listed || prunes(match, residuals) ? split(match) : null;
        }
        if (plan instanceof Filter filter) {
            return below(
                    filter, match -> prunes(match, inlined(filter.input(), Expressions.conjuncts(filter.condition()))));
        }
        boolean ignoresDuplicates =
                plan instanceof Distinct || (plan instanceof Aggregate aggregate && aggregate.ignoresDuplicates());
        return ignoresDuplicates ? below((Unary) plan, match -> !isRead(match.graph())) : null;
    }

    /** Splits the match that lies below the operator with only filters and projections between, if it passes the test. */
    private @Nullable Plan below(Unary operator, Predicate<Match> test) {
        Plan input = operator.input();
        Plan split = input instanceof Match match
                ? isCandidate(match) && test.test(match) ? split(match) : null
                : input instanceof Filter || input instanceof Project ? below((Unary) input, test) : null;
        return split == null ? null : operator.withInput(split);
    }

    private static boolean isCandidate(Match match) {
        return match.top() == null
                && !match.origin().altered()
                && match.graph().steps().stream()
                        .anyMatch(step -> step.relationship().maxLength() >= SHORTEST_SEARCHED
                                && step.relationship().minLength()
                                        < step.relationship().maxLength());
    }

    private boolean isRead(QueryGraph graph) {
        return graph.paths().stream().anyMatch(read::contains)
                || graph.steps().stream().anyMatch(step -> !step.isSingle() && read.contains(step.name()));
    }

    /** The conjuncts in terms of the match below the plan. */
    private static List<Expression> inlined(Plan plan, List<Expression> conjuncts) {
        if (plan instanceof Project project) {
            return inlined(
                    project.input(),
                    conjuncts.stream()
                            .map(each -> Aliases.inline(each, project))
                            .filter(Objects::nonNull)
                            .toList());
        }
        return plan instanceof Filter filter ? inlined(filter.input(), conjuncts) : conjuncts;
    }

    /** Whether a search would check one of the conditions on more than its two ends. */
    private boolean prunes(Match match, List<Expression> conditions) {
        return !conditions.isEmpty()
                && Plans.operators(split(match.withInput(new Argument())))
                        .anyMatch(operator -> operator instanceof Paths paths
                                && conditions.stream()
                                        .anyMatch(condition -> !paths.graph().readsOnlyEnds(condition)
                                                && new PathConditions(paths.graph()).fitOf(condition)
                                                        != PathConditions.Fit.NONE));
    }

    private Plan split(Match match) {
        return new PathSplitter(match, Binder.Alterations.NONE, symbols).split();
    }
}
