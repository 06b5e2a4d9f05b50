package wcoj.procedures.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import wcoj.procedures.syntax.Clause.Item;
import wcoj.procedures.syntax.Clause.Projection;
import wcoj.procedures.syntax.Clause.SortKey;
import wcoj.procedures.syntax.Expression.Opaque;
import wcoj.procedures.syntax.Expression.Subquery;
import wcoj.procedures.syntax.Expression.SubqueryKind;
import wcoj.procedures.syntax.Expression.Template;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Query.Branch;

/** Parses queries and subqueries into clauses. */
final class QueryParser {
    /** If anything else follows a clause, the parser has stopped in the middle of it. */
    private static final String[] CLAUSES =
            "RETURN WITH MATCH OPTIONAL UNWIND CALL LOAD ORDER SKIP OFFSET LIMIT FINISH FILTER LET".split(" ");

    private final Source source;
    private final Tokens tokens;
    private final ExpressionParser expressions;
    private boolean hasHint;

    QueryParser(Source source) {
        this.source = source;
        this.tokens = new Tokens(source, source.body());
        this.expressions = new ExpressionParser(tokens, this);
    }

    Syntax parse() {
        List<Clause> clauses = new ArrayList<>();
        List<Integer> starts = new ArrayList<>(List.of(tokens.position()));
        Query query;
        try {
            if (!source.withoutExecutionMode().equals(source.text())) {
                throw new UnknownSyntaxException("EXPLAIN and PROFILE are Neo4j's");
            }
            if (source.tokens().stream()
                    .anyMatch(token -> token.isName() && token.text().startsWith("  "))) {
                throw new UnknownSyntaxException("a name starts with two spaces, as those of Neo4j's own variables do");
            }
            query = union(branch(clauses, starts));
            if (!tokens.atEnd() || !query.branches().stream().allMatch(Branch::endsWithReturn)) {
                throw tokens.unexpected();
            }
        } catch (UnknownSyntaxException e) {
            query = withUnknownRest(clauses, starts, e.reason());
        }
        boolean ascii =
                source.text().chars().allMatch(c -> (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t');
        return new Syntax(query, ascii && !tokens.sawUnusual() && source.body() == 0, hasHint);
    }

    /** The rest starts no later than the first {@code RETURN}, since what follows one may apply to the whole union. */
    private Query withUnknownRest(List<Clause> clauses, List<Integer> starts, String reason) {
        int known = clauses.size();
        if (known > 0 && clauses.get(known - 1) instanceof Projection last && last.returns()) {
            known--;
        }
        List<Clause> kept = new ArrayList<>(clauses.subList(0, known));
        List<Integer> bounds = new ArrayList<>(starts.subList(0, known + 1));
        tokens.markUnknown(starts.get(known));
        tokens.moveToEnd();
        kept.add(new Clause.Unknown(reason));
        bounds.add(tokens.position());
        return new Query(List.of(branchOf(kept, bounds)), false);
    }

    private Query union(Branch first) {
        List<Branch> branches = new ArrayList<>(List.of(first));
        boolean distinct = false;
        while (tokens.accept("UNION")) {
            distinct = !tokens.accept("ALL");
            tokens.accept("DISTINCT");
            branches.add(branch());
        }
        return new Query(branches, distinct);
    }

    private Branch branch() {
        return branch(new ArrayList<>(), new ArrayList<>(List.of(tokens.position())));
    }

    /** Adds each clause and the position after it to the lists as soon as it is sure, so that they outlast a failure. */
    private Branch branch(List<Clause> clauses, List<Integer> starts) {
        boolean ends;
        do {
            Clause clause = clause();
            ends = tokens.atEnd() || tokens.peek().isAny("}", "UNION");
            boolean returns = clause instanceof Projection projection && projection.returns();
            if (!ends && (returns || !tokens.peek().isAny(CLAUSES))) {
                throw tokens.unexpected();
            }
            clauses.add(clause);
            starts.add(tokens.position());
        } while (!ends);
        return branchOf(clauses, starts);
    }

    private Branch branchOf(List<Clause> clauses, List<Integer> bounds) {
        return new Branch(
                List.copyOf(clauses),
                IntStream.range(0, clauses.size())
                        .mapToObj(i -> tokens.verbatim(bounds.get(i), bounds.get(i + 1)))
                        .toList());
    }

    private Clause clause() {
        int from = tokens.position();
        boolean optional = tokens.accept("OPTIONAL");
        if (tokens.accept("MATCH")) {
            List<MatchClause> clauses = new ArrayList<>();
            do {
                clauses.add(match());
            } while (!optional && tokens.accept("MATCH"));
            return new Clause.Match(clauses, optional);
        }
        if (tokens.accept("CALL")) {
            return tokens.peek().isAny("(", "{") ? subqueryCall(optional) : procedureCall(from, optional);
        }
        if (optional) {
            throw tokens.unexpected();
        }
        if (tokens.accept("UNWIND")) {
            Expression list = expressions.expression();
            tokens.expect("AS");
            return new Clause.Unwind(list, tokens.variable());
        }
        if (tokens.accept("FILTER")) {
            tokens.accept("WHERE");
            return withAll(List.of(), Expressions.conjuncts(expressions.expression()));
        }
        if (tokens.accept("LET")) {
            return withAll(tokens.commaSeparated(this::assignment), List.of());
        }
        return projection();
    }

    private MatchClause match() {
        PatternParser patterns = new PatternParser(tokens, expressions);
        MatchClause clause = patterns.clause();
        hasHint |= patterns.hasHint();
        return clause;
    }

    private static Projection withAll(List<Item> items, List<Expression> where) {
        return new Projection(false, false, true, items, List.of(), null, null, where);
    }

    private Item assignment() {
        String variable = tokens.variable();
        tokens.expect("=");
        return new Item(variable, expressions.expression());
    }

    private Projection projection() {
        boolean returns = tokens.accept("RETURN");
        boolean bare = !returns && tokens.peek().isAny("ORDER", "SKIP", "OFFSET", "LIMIT");
        if (!returns && !bare) {
            tokens.expect("WITH");
        }
        if (tokens.peek().is("ALL") && !tokens.peek(3).is("IN")) {
            throw tokens.unexpected();
        }
        boolean distinct = !bare && tokens.accept("DISTINCT");
        boolean star = bare || tokens.accept("*");
        List<Item> items = !star || (!bare && tokens.accept(",")) ? tokens.commaSeparated(this::item) : List.of();
        List<SortKey> order = tokens.accept("ORDER", "BY") ? tokens.commaSeparated(this::sortKey) : List.of();
        Expression skip = tokens.accept("SKIP") || tokens.accept("OFFSET") ? expressions.expression() : null;
        Expression limit = tokens.accept("LIMIT") ? expressions.expression() : null;
        if (bare && order.isEmpty() && skip == null && limit == null) {
            throw tokens.unexpected();
        }
        return new Projection(
                returns, distinct, star, items, order, skip, limit, returns || bare ? List.of() : expressions.where());
    }

    private Item item() {
        Token first = tokens.peek();
        Expression expression = expressions.expression();
        String text = tokens.text(first.start(), tokens.peek(-1).end());
        if (tokens.accept("AS")) {
            return new Item(tokens.variable(), expression);
        }
        Expression named = expression instanceof Template template && template.takesVariable()
                ? template.operands().get(0)
                : expression;
        if (named instanceof Variable variable) {
            return new Item(variable.name(), expression);
        }
        if (named instanceof Opaque || text.contains("\\u")) {
            // Only Neo4j knows the name of the column.
            throw tokens.unexpected(first);
        }
        return new Item(text, expression);
    }

    private SortKey sortKey() {
        Expression key = expressions.expression();
        boolean descending = tokens.peek().isAny("DESC", "DESCENDING");
        if (descending || tokens.peek().isAny("ASC", "ASCENDING")) {
            tokens.next();
        }
        return new SortKey(key, descending);
    }

    private Clause subqueryCall(boolean optional) {
        List<String> imports = null;
        boolean importsAll = false;
        if (tokens.accept("(")) {
            importsAll = tokens.accept("*");
            imports = importsAll || tokens.peek().is(")") ? List.of() : tokens.commaSeparated(tokens::name);
            tokens.expect(")");
        }
        Token opening = tokens.peek();
        tokens.expect("{");
        Query body = union(branch());
        tokens.expect("}");
        if (!body.branches().stream().allMatch(Branch::endsWithReturn)) {
            throw tokens.unexpected(opening);
        }
        Branch first = body.branches().get(0);
        return new Clause.Subquery(
                body,
                imports,
                importsAll,
                optional,
                List.copyOf(first.scopeBefore(first.clauses().size())));
    }

    private Clause procedureCall(int from, boolean optional) {
        do {
            tokens.name();
        } while (tokens.accept("."));
        if (!tokens.peek().is("(")) {
            throw tokens.unexpected();
        }
        tokens.moveTo(tokens.afterBrackets(tokens.position()));
        List<String> yields = tokens.accept("YIELD") ? tokens.commaSeparated(this::yieldItem) : List.of();
        int end = tokens.position();
        List<Expression> where = expressions.where();
        return optional
                ? new Clause.Procedure(tokens.verbatim(from, tokens.position()), yields, List.of())
                : new Clause.Procedure(tokens.verbatim(from, end), yields, where);
    }

    private String yieldItem() {
        if (tokens.peek(1).is("AS")) {
            tokens.moveTo(tokens.position() + 2);
        }
        return tokens.variable();
    }

    /** Starts inside the braces of the expression that begins at {@code from}. */
    Expression subquery(SubqueryKind kind, int from) {
        int start = tokens.position();
        Query body =
                tokens.peek().isAny(CLAUSES) && !tokens.peek(1).is("=") ? union(branch()) : queryOf(start, match());
        return new Subquery(kind, body, Opaque.of(tokens.verbatim(from, tokens.position() + 1)));
    }

    /** {@code (a)-->(b)} as a condition. */
    Expression patternPredicate() {
        int from = tokens.position();
        Query body = queryOf(from, new PatternParser(tokens, expressions).single(false));
        Verbatim text = tokens.verbatim(from, tokens.position());
        return new Subquery(
                SubqueryKind.EXISTS,
                body,
                Opaque.of(new Verbatim("EXISTS { " + text.text() + " }", text.names(), text.readsAll(), true, false)));
    }

    /** Starts inside the brackets of {@code [(a)-->(b) WHERE ... | value]}, which open at {@code from}. */
    Expression patternComprehension(int from) {
        int start = tokens.position();
        tokens.expectBar();
        MatchClause pattern = new PatternParser(tokens, expressions).single(true);
        int bar = tokens.position();
        tokens.expect("|");
        Item value = new Item(tokens.anonymousName(), expressions.expression());
        List<Clause> clauses = List.of(
                new Clause.Match(List.of(pattern), false),
                new Projection(true, false, false, List.of(value), List.of(), null, null, List.of()));
        Query body = new Query(List.of(branchOf(clauses, List.of(start, bar, tokens.position()))), false);
        return new Subquery(SubqueryKind.COLLECT, body, Opaque.of(tokens.verbatim(from, tokens.position() + 1)));
    }

    private Query queryOf(int from, MatchClause pattern) {
        List<Clause> clauses = List.of(new Clause.Match(List.of(pattern), false));
        return new Query(List.of(branchOf(clauses, List.of(from, tokens.position()))), false);
    }
}
