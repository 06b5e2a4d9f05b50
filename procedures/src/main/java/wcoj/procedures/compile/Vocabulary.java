package wcoj.procedures.compile;

import java.util.HashMap;
import java.util.Map;
import wcoj.core.pattern.Types;
import wcoj.mirror.host.Caller;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.syntax.LabelExpression.Conjunction;
import wcoj.procedures.syntax.LabelExpression.Disjunction;
import wcoj.procedures.syntax.LabelExpression.Name;
import wcoj.procedures.syntax.LabelExpression.Negation;

/** The ids of labels and types that went into a program. They differ between databases, and unknown ones may come. */
final class Vocabulary {
    private final Map<String, Integer> labels = new HashMap<>();
    private final Map<String, Integer> types = new HashMap<>();

    int label(String name, Caller caller) {
        return labels.computeIfAbsent(name, caller::label);
    }

    Types types(LabelExpression expression, Caller caller) {
        if (expression instanceof Name name) {
            return Types.of(types.computeIfAbsent(name.name(), caller::type));
        }
        if (expression instanceof Negation negation) {
            return types(negation.operand(), caller).not();
        }
        if (expression instanceof Conjunction all) {
            return all.operands().stream().map(each -> types(each, caller)).reduce(Types.ANY, Types::and);
        }
        if (expression instanceof Disjunction any) {
            return any.operands().stream().map(each -> types(each, caller)).reduce(Types.of(), Types::or);
        }
        return Types.ANY;
    }

    boolean holdsFor(Caller caller) {
        return labels.entrySet().stream().allMatch(label -> caller.label(label.getKey()) == label.getValue())
                && types.entrySet().stream().allMatch(type -> caller.type(type.getKey()) == type.getValue());
    }
}
