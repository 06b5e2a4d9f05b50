package wcoj.procedures.physical;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import wcoj.mirror.host.Caller;
import wcoj.procedures.evaluate.Slots;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.path.CompiledPath;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.syntax.Expressions;

/** A logical plan with all that holds for every call of it. Thread-safe. */
public final class PreparedPlan {
    private final Plan root;
    private final Slots slots;
    private final MatchMode mode;
    private final Map<Plan.Match, CompiledGraph> compiled = Collections.synchronizedMap(new IdentityHashMap<>());

    private final Map<Plan.Paths, CompiledPath> compiledPaths = Collections.synchronizedMap(new IdentityHashMap<>());

    /** The {@code mode} is that of the opening match. */
    public PreparedPlan(Plan root, MatchMode mode) {
        this.root = root;
        this.mode = mode;
        Set<String> variables = Plans.union(List.of(Plan.RESULT), Plans.allRead(root));
        Plans.operators(root).forEach(operator -> {
            if (operator instanceof Plan.Match match) {
                match.graph()
                        .allConditions()
                        .forEach(conjunct -> variables.addAll(Expressions.reads(conjunct.expression())));
            } else if (operator instanceof Plan.Paths paths) {
                variables.addAll(Expressions.reads(paths.graph().conditions()));
            } else if (operator instanceof Plan.Aggregate || operator instanceof Plan.RollUp) {
                variables.addAll(operator.defines());
            }
        });
        this.slots = new Slots(variables);
    }

    Plan root() {
        return root;
    }

    Slots slots() {
        return slots;
    }

    CompiledPath compile(Plan.Paths paths, Caller caller) {
        CompiledPath known = compiledPaths.get(paths);
        if (known == null || !known.holdsFor(caller)) {
            known = new CompiledPath(paths.graph(), caller);
            compiledPaths.put(paths, known);
        }
        return known;
    }

    CompiledGraph compile(Plan.Match match, Caller caller) {
        CompiledGraph known = compiled.get(match);
        if (known == null || !known.holdsFor(caller)) {
            known = new CompiledGraph(
                    match.graph(), match.origin().opens() ? mode : MatchMode.DIFFERENT_RELATIONSHIPS, caller);
            compiled.put(match, known);
        }
        return known;
    }
}
