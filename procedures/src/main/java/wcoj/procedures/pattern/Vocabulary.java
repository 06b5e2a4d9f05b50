package wcoj.procedures.pattern;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import wcoj.core.pattern.Types;
import wcoj.mirror.host.Caller;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.LabelExpression.Conjunction;
import wcoj.procedures.syntax.LabelExpression.Disjunction;
import wcoj.procedures.syntax.LabelExpression.Name;
import wcoj.procedures.syntax.LabelExpression.Negation;

/** The ids of labels and types that went into a compiled graph. They differ between databases, and unknown ones may come. */
public final class Vocabulary {
    private final Map<String, Integer> labels = new HashMap<>();
    private final Map<String, Integer> types = new HashMap<>();

    private final ToIntFunction<String> labelIds;
    private final ToIntFunction<String> typeIds;

    public Vocabulary(ToIntFunction<String> labelIds, ToIntFunction<String> typeIds) {
        this.labelIds = labelIds;
        this.typeIds = typeIds;
    }

    int label(String name) {
        return labels.computeIfAbsent(name, labelIds::applyAsInt);
    }

    public Types types(LabelExpression expression) {
        if (expression instanceof Name name) {
            return Types.of(types.computeIfAbsent(name.name(), typeIds::applyAsInt));
        }
        if (expression instanceof Negation negation) {
            return types(negation.operand()).not();
        }
        if (expression instanceof Conjunction all) {
            return all.operands().stream().map(each -> types(each)).reduce(Types.ANY, Types::and);
        }
        if (expression instanceof Disjunction any) {
            return any.operands().stream().map(each -> types(each)).reduce(Types.of(), Types::or);
        }
        return Types.ANY;
    }

    /** Whether a caller sees the ids that were used so far. Unlike this object, the test holds no transaction. */
    public Predicate<Caller> check() {
        Map<String, Integer> usedLabels = Map.copyOf(labels);
        Map<String, Integer> usedTypes = Map.copyOf(types);
        return caller -> agree(usedLabels, caller::label) && agree(usedTypes, caller::type);
    }

    private static boolean agree(Map<String, Integer> used, ToIntFunction<String> ids) {
        return used.entrySet().stream().allMatch(token -> ids.applyAsInt(token.getKey()) == token.getValue());
    }
}
