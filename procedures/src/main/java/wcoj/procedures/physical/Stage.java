package wcoj.procedures.physical;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.operator.Operator;

/**
 * A physical operator, and how {@code wcoj.explain} shows it.
 *
 * @param label null for an operator that is not shown
 * @param distinctBy variables on which no two rows of an argument agree, all of weight 1, or null if none are known
 */
record Stage(
        Operator operator,
        Supplier<@Nullable String> label,
        List<Stage> inputs,
        @Nullable Set<String> distinctBy) {
    Stage(Operator operator, Supplier<@Nullable String> label, Stage... inputs) {
        this(operator, label, List.of(inputs), null);
    }

    /** The tree, with this stage on top. */
    String describe() {
        String own = label.get();
        String below = inputs.stream()
                .map(Stage::describe)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"));
        return own == null ? below : below.isEmpty() ? own : over(own, below);
    }

    static String over(String line, String children) {
        return line + "\n" + children.indent(2).stripTrailing();
    }

    static String oneLine(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }
}
