package wcoj.procedures.pattern;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.IntegralValue;
import wcoj.procedures.pattern.Term.Calculation;
import wcoj.procedures.pattern.Term.Element;
import wcoj.procedures.pattern.Term.ElementIdOf;
import wcoj.procedures.pattern.Term.Given;
import wcoj.procedures.pattern.Term.IdOf;
import wcoj.procedures.pattern.Term.ListOf;
import wcoj.procedures.pattern.Term.PathOf;
import wcoj.procedures.pattern.Term.PropertyOf;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Subscript;
import wcoj.procedures.syntax.Expressions;

/**
 * What the names stand for. As the lengths are fixed, so are the sizes of lists and paths: with two steps,
 * {@code rels[size(rels) - 1].time} resolves to a property of the second edge variable.
 *
 * @param nodes how many node variables there are, those of enclosing patterns included
 * @param edges the same for edge variables
 */
record Scope(Map<String, Term> names, int nodes, int edges) {

    private static final Term NULL = new Given(Expression.NULL);
    private static final int LONGEST_RANGE = 128;

    Scope with(String name, Term term) {
        Map<String, Term> more = new HashMap<>(names);
        more.put(name, term);
        return new Scope(more, nodes, edges);
    }

    /** The scope around a query graph, where the variables of the input rows are given. */
    static Scope ofInputs(Set<String> inputs) {
        Map<String, Term> names = new HashMap<>();
        inputs.forEach(input -> names.put(input, new Given(new Expression.Variable(input))));
        return new Scope(names, 0, 0);
    }

    /** The scope inside a subquery, which knows the variables under the names of its own text. */
    Scope inside(Expression.Opaque subquery) {
        Map<String, Term> renamed = new HashMap<>();
        subquery.variables().forEach((name, variable) -> {
            Term term = names.get(variable);
            if (term != null) {
                renamed.put(name, term);
            }
        });
        return new Scope(renamed, nodes, edges);
    }

    /** Throws {@link NotInJoinException}. */
    Term resolve(Expression expression) {
        if (Expressions.isConstant(expression)) {
            return new Given(expression);
        }
        if (expression instanceof Expression.Variable variable) {
            Term term = names.get(variable.name());
            if (term != null) {
                return term;
            }
        } else if (expression instanceof Expression.Property property) {
            if (Expressions.isTimeBetween(property)) {
                return new Calculation(
                        property.key(),
                        Expressions.operands(property.subject()).stream()
                                .map(this::resolve)
                                .toList());
            }
            Term subject = resolve(property.subject());
            return subject instanceof Given given
                    ? new Given(new Expression.Property(given.expression(), property.key()))
                    : new PropertyOf(element(subject), property.key());
        } else if (expression instanceof Expression.ListOf list) {
            return new ListOf(list.elements().stream().map(this::resolve).toList());
        } else if (expression instanceof Subscript subscript) {
            Term container = resolve(subscript.container());
            Term index = resolve(subscript.index());
            return container instanceof Given list && index instanceof Given position
                    ? new Given(new Subscript(list.expression(), position.expression()))
                    : at(list(container), integer(index));
        } else if (expression instanceof Arithmetic arithmetic) {
            return calculate(arithmetic.operator(), resolve(arithmetic.left()), resolve(arithmetic.right()));
        } else if (expression instanceof Call call && !call.arguments().isEmpty()) {
            return call(
                    call.function(),
                    call.arguments().stream().map(this::resolve).toList());
        }
        return new Calculation(
                operatorOf(expression),
                Expressions.operands(expression).stream().map(this::resolve).toList());
    }

    private static String operatorOf(Expression expression) {
        if (expression instanceof Expression.Comparison comparison) {
            return comparison.operator().name();
        } else if (expression instanceof Expression.Negative) {
            return Calculation.NEGATIVE;
        } else if (expression instanceof Expression.IsNull) {
            return Calculation.IS_NULL;
        } else if (expression instanceof Expression.Not) {
            return Calculation.NOT;
        } else if (expression instanceof Expression.And) {
            return Calculation.AND;
        } else if (expression instanceof Expression.Or) {
            return Calculation.OR;
        } else if (expression instanceof Expression.Case) {
            return Calculation.CASE;
        }
        throw new NotInJoinException();
    }

    static List<? extends Term> list(Term term) {
        if (term instanceof ListOf list) {
            return list.parts();
        }
        throw new NotInJoinException();
    }

    private static Term call(String function, List<Term> arguments) {
        Term first = arguments.get(0);
        if (function.equals("coalesce")) {
            return new Term.Coalesce(arguments);
        }
        if (function.equals("range") && arguments.size() == 2) {
            return range(integer(first), integer(arguments.get(1)));
        }
        if (arguments.size() == 1 && Calculation.UNARY.contains(function) && !(first instanceof ListOf)) {
            return new Calculation(function, arguments);
        }
        return switch (arguments.size() == 1 ? function : "") {
            case "id" -> new IdOf(element(first));
            case "elementid" -> new ElementIdOf(element(first));
            case "size" -> literal(list(first).size());
            case "head" -> at(list(first), 0);
            case "last" -> at(list(first), -1);
            case "length" -> literal(path(first).relationships().size());
            case "nodes" -> new ListOf(path(first).nodes());
            case "relationships" -> new ListOf(path(first).relationships());
            default -> throw new NotInJoinException();
        };
    }

    private static Term range(int first, int last) {
        if ((long) last - first >= LONGEST_RANGE) {
            throw new NotInJoinException();
        }
        return new ListOf(
                LongStream.rangeClosed(first, last).mapToObj(Scope::literal).toList());
    }

    private static Term at(List<? extends Term> list, int index) {
        int position = index < 0 ? list.size() + index : index;
        return position >= 0 && position < list.size() ? list.get(position) : NULL;
    }

    /** Works out sums and differences of small integers, which may be indexes. */
    private static Term calculate(String operator, Term left, Term right) {
        Integer x = smallInteger(left);
        Integer y = smallInteger(right);
        if (x == null || y == null || !(operator.equals("+") || operator.equals("-"))) {
            return new Calculation(operator, List.of(left, right));
        }
        return literal(operator.equals("+") ? (long) x + y : (long) x - y);
    }

    private static Term literal(long value) {
        return new Given(Literal.of(value));
    }

    private static @Nullable Integer smallInteger(Term term) {
        return term instanceof Given given
                        && given.expression() instanceof Literal literal
                        && literal.value() instanceof IntegralValue number
                        && number.longValue() == (int) number.longValue()
                ? Integer.valueOf((int) number.longValue())
                : null;
    }

    private static int integer(Term term) {
        Integer value = smallInteger(term);
        if (value == null) {
            throw new NotInJoinException();
        }
        return value;
    }

    static Element element(Term term) {
        if (term instanceof Element element) {
            return element;
        }
        throw new NotInJoinException();
    }

    private static PathOf path(Term term) {
        if (term instanceof PathOf path) {
            return path;
        }
        throw new NotInJoinException();
    }
}
