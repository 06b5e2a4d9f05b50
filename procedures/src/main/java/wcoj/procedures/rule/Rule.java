package wcoj.procedures.rule;

import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;

/** A rewrite at the root of a plan. */
interface Rule {
    /** The better plan, or null if the rule does not apply. */
    @Nullable
    Plan apply(Plan plan);
}
