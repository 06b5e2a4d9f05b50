package wcoj.procedures.syntax;

import java.util.List;
import java.util.stream.Collectors;

/** A condition on the labels of a node, or on the type of a relationship. */
public sealed interface LabelExpression {
    /** The same as Cypher, to stand after a colon. */
    String cypher();

    /** The names that whatever satisfies it must have. */
    default List<String> required() {
        return List.of();
    }

    record Name(String name) implements LabelExpression {
        @Override
        public String cypher() {
            return Source.quote(name);
        }

        @Override
        public List<String> required() {
            return List.of(name);
        }
    }

    record Wildcard() implements LabelExpression {
        @Override
        public String cypher() {
            return "%";
        }
    }

    record Negation(LabelExpression operand) implements LabelExpression {
        @Override
        public String cypher() {
            return "!" + operand.cypher();
        }
    }

    record Conjunction(List<LabelExpression> operands) implements LabelExpression {
        @Override
        public String cypher() {
            return join(operands, "&");
        }

        @Override
        public List<String> required() {
            return operands.stream()
                    .flatMap(operand -> operand.required().stream())
                    .toList();
        }
    }

    record Disjunction(List<LabelExpression> operands) implements LabelExpression {
        @Override
        public String cypher() {
            return join(operands, "|");
        }
    }

    private static String join(List<LabelExpression> operands, String operator) {
        return operands.stream().map(LabelExpression::cypher).collect(Collectors.joining(operator, "(", ")"));
    }
}
