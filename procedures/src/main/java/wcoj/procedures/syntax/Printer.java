package wcoj.procedures.syntax;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.And;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Case;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.IsNull;
import wcoj.procedures.syntax.Expression.Labeled;
import wcoj.procedures.syntax.Expression.ListOf;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Negative;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Opaque;
import wcoj.procedures.syntax.Expression.Or;
import wcoj.procedures.syntax.Expression.Parameter;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Reduce;
import wcoj.procedures.syntax.Expression.Subscript;
import wcoj.procedures.syntax.Expression.Template;
import wcoj.procedures.syntax.Expression.Variable;

/**
 * Writes expressions as Cypher. An operand that is more than an atom gets parentheses, so no rule of precedence is
 * relied on.
 */
public final class Printer {
    private static final Pattern WORD = Pattern.compile("[A-Za-z_][A-Za-z0-9_#.]*");

    /** For plans and messages. Its text is not for Neo4j. */
    public static final Printer READABLE = new Printer(null);

    private final @Nullable String prefix;

    private Printer(@Nullable String prefix) {
        this.prefix = prefix;
    }

    /** For Neo4j. Each variable gets a fresh name, so that none is captured by a text of the caller's. */
    public static Printer forHost(Source source) {
        return new Printer(source.freshName("_"));
    }

    /** The name under which the text knows a variable, without quotes. */
    public String nameOf(String variable) {
        return prefix == null ? variable : prefix + variable;
    }

    public String variable(String variable) {
        return quote(nameOf(variable));
    }

    /** The variables, known by their {@linkplain #nameOf names}. */
    public Map<String, String> namesOf(Collection<String> variables) {
        Map<String, String> names = new LinkedHashMap<>();
        variables.forEach(variable -> names.put(nameOf(variable), variable));
        return names;
    }

    /** The items of a projection, which are known by their variables. */
    public String items(Map<String, Expression> items) {
        StringJoiner text = new StringJoiner(", ");
        items.forEach((variable, item) -> text.add(print(item) + " AS " + variable(variable)));
        return text.toString();
    }

    public String print(Expression expression) {
        if (expression instanceof Arithmetic e) {
            return operand(e.left()) + " " + e.operator() + " " + operand(e.right());
        } else if (expression instanceof Comparison e) {
            return operand(e.left()) + " " + e.operator().text + " " + operand(e.right());
        } else if (expression instanceof Negative e) {
            return "-" + operand(e.operand());
        } else if (expression instanceof IsNull e) {
            return operand(e.operand()) + " IS NULL";
        } else if (expression instanceof Labeled e) {
            return operand(e.subject()) + ":" + e.labels().cypher();
        } else if (expression instanceof Not e) {
            return e.operand() instanceof IsNull isNull
                    ? operand(isNull.operand()) + " IS NOT NULL"
                    : "NOT " + operand(e.operand());
        } else if (expression instanceof And e) {
            return join(e.operands(), " AND ", this::conjunct);
        } else if (expression instanceof Or e) {
            return join(e.operands(), " OR ", this::conjunct);
        } else if (expression instanceof Template e) {
            StringBuilder text = new StringBuilder(e.fragments().get(0));
            for (int i = 0; i < e.operands().size(); i++) {
                text.append(' ').append(operand(e.operands().get(i))).append(' ');
                text.append(e.fragments().get(i + 1));
            }
            return text.toString().strip();
        } else if (expression instanceof Literal e) {
            return e.text();
        }
        return operand(expression);
    }

    private String conjunct(Expression expression) {
        return expression instanceof Comparison ? print(expression) : operand(expression);
    }

    private String operand(Expression expression) {
        if (expression instanceof Literal e && !e.text().startsWith("-")) {
            return e.text();
        } else if (expression instanceof Parameter e) {
            return "$" + quote(e.name());
        } else if (expression instanceof Variable e) {
            return variable(e.name());
        } else if (expression instanceof Property e) {
            return subject(e.subject()) + "." + quote(e.key());
        } else if (expression instanceof Subscript e) {
            return subject(e.container()) + "[" + print(e.index()) + "]";
        } else if (expression instanceof Expression.Sublist e) {
            return subject(e.list()) + "[" + (e.from() == null ? "" : subject(e.from())) + ".."
                    + (e.to() == null ? "" : subject(e.to())) + "]";
        } else if (expression instanceof Expression.Single e) {
            String truth = variable("?");
            return "single(" + truth + " IN " + operand(e.truths()) + " WHERE " + truth + ")";
        } else if (expression instanceof ListOf e) {
            // Without parentheses, [x IN list] would be a comprehension.
            return "[" + join(e.elements(), ", ", this::operand) + "]";
        } else if (expression instanceof Call e) {
            return e.written() + "(" + (e.distinct() ? "DISTINCT " : "") + join(e.arguments(), ", ", this::print) + ")";
        } else if (expression instanceof Aggregation e) {
            String operand = e.equals(Aggregation.COUNT_ROWS) ? "*" : print(e.operand());
            return e.function().name().toLowerCase(Locale.ROOT) + "(" + (e.distinct() ? "DISTINCT " : "") + operand
                    + ")";
        } else if (expression instanceof Case e) {
            return choice(e);
        } else if (expression instanceof ForAll e) {
            return "all(" + loop(e.variable(), e.list()) + " WHERE " + print(e.predicate()) + ")";
        } else if (expression instanceof Comprehension e) {
            return "[" + loop(e.variable(), e.list()) + " WHERE " + operand(e.predicate()) + " | " + print(e.value())
                    + "]";
        } else if (expression instanceof Reduce e) {
            return "reduce(" + variable(e.accumulator()) + " = " + print(e.initial()) + ", "
                    + loop(e.variable(), e.list()) + " | " + print(e.step()) + ")";
        }
        Opaque opaque = Expressions.opaque(expression);
        return opaque != null ? verbatim(opaque) : "(" + print(expression) + ")";
    }

    private String subject(Expression subject) {
        return subject instanceof Literal ? "(" + print(subject) + ")" : operand(subject);
    }

    private String loop(String variable, Expression list) {
        return variable(variable) + " IN " + operand(list);
    }

    private String choice(Case choice) {
        StringBuilder text = new StringBuilder("CASE");
        int branches = choice.conditions().size();
        for (int i = 0; i < branches; i++) {
            text.append(" WHEN " + print(choice.conditions().get(i)) + " THEN "
                    + print(choice.values().get(i)));
        }
        return text + " ELSE " + print(choice.values().get(branches)) + " END";
    }

    /** The caller's text in a scope of its own, where the variables have the caller's names again. */
    private String verbatim(Opaque opaque) {
        String text = opaque.source().text();
        if (prefix == null || opaque.variables().isEmpty()) {
            return prefix == null ? text : "(" + text + ")";
        }
        StringJoiner names = new StringJoiner(", ");
        opaque.variables().forEach((name, variable) -> names.add(variable(variable) + " AS " + quote(name)));
        return "(COLLECT { WITH " + names + " RETURN " + text + " AS " + Source.quote(prefix) + " }[0])";
    }

    private String quote(String name) {
        return prefix == null && WORD.matcher(name).matches() ? name : Source.quote(name);
    }

    private static String join(List<Expression> operands, String separator, Function<Expression, String> print) {
        return operands.stream().map(print).collect(Collectors.joining(separator));
    }
}
