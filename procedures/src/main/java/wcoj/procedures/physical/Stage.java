package wcoj.procedures.physical;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.operator.CountingOperator;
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

    /** The same with an operator that counts its rows. */
    Stage counted() {
        return new Stage(new CountingOperator(operator), label, inputs, distinctBy);
    }

    /** This stage, or if it is not shown, the highest below it that are. */
    List<Operation> operations() {
        String own = label.get();
        List<Operation> below =
                inputs.stream().flatMap(input -> input.operations().stream()).toList();
        Long rows = operator instanceof CountingOperator counter ? counter.rows() : null;
        return own == null ? below : List.of(new Operation(own, rows, below));
    }

    static String over(String line, String children) {
        return line + "\n" + children.indent(2).stripTrailing();
    }

    static String oneLine(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }
}
