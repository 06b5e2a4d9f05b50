package wcoj.gremlin.script;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinBaseVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParserException;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.RepeatUnrollStrategy;
import org.jspecify.annotations.Nullable;
import wcoj.gremlin.memory.CheckpointStrategy.Terminal;

/** A script that is small and flat enough to parse and run without exhausting the stack. */
final class ScriptText {
    private static final int MAX_BYTES = 64 * 1024;
    private static final int MAX_DEPTH = 100;

    /** The parser and the traversal both recurse once for each step. */
    private static final int MAX_STEPS = 1000;

    /** A step that is given a closure, an arrow function or a {@code Lambda}. */
    private static final Pattern LAMBDA =
            Pattern.compile("\\.\\s*+(\\w++)\\s*+(\\{|\\(\\s*+(\\{[^}]{0,200}\\bit\\b|Lambda\\b|\\w++\\s*+->))");

    private final int steps;
    private final GremlinParser.QueryContext query;

    ScriptText(String script) {
        if (script.length() > MAX_BYTES || script.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            throw new IllegalArgumentException("The script is longer than the limit of 64 KiB");
        }
        GremlinLexer lexer = new GremlinLexer(CharStreams.fromString(script));
        lexer.removeErrorListeners();
        int depth = 0;
        int dots = 0;
        for (Token token : lexer.getAllTokens()) {
            switch (token.getType()) {
                case GremlinLexer.LPAREN, GremlinLexer.LBRACK, GremlinLexer.LBRACE -> depth++;
                case GremlinLexer.RPAREN, GremlinLexer.RBRACK, GremlinLexer.RBRACE -> depth = Math.max(0, depth - 1);
                case GremlinLexer.DOT -> dots++;
                default -> {}
            }
            if (depth > MAX_DEPTH) {
                throw new IllegalArgumentException("The script is nested deeper than the limit of " + MAX_DEPTH);
            }
        }
        if (dots > MAX_STEPS) {
            throw new IllegalArgumentException("The script has more steps than the limit of " + MAX_STEPS);
        }
        this.steps = Math.max(1, dots);
        this.query = Refusals.onlyTraversal(parse(script));
    }

    /** What its terminal steps keep, nested ones included. */
    Terminal terminal() {
        return terminal(query);
    }

    /** Returns the traversal, or what its terminal step made of it. */
    @Nullable
    Object evaluate(GraphTraversalSource g, Map<String, @Nullable Object> parameters) {
        // TinkerPop copies the body of repeat().times(n) n times, however large n is, and cannot be stopped meanwhile.
        boolean unroll = steps * rounds(query) <= MAX_STEPS;
        @SuppressWarnings("unchecked") // a generic array for the varargs
        GraphTraversalSource source = unroll ? g : g.withoutStrategies(RepeatUnrollStrategy.class);
        VariableResolver<Object> resolver = (name, context) -> {
            if (!parameters.containsKey(name)) {
                throw new IllegalArgumentException("The script needs a parameter named " + name);
            }
            return parameters.get(name);
        };
        try {
            return new GremlinAntlrToJava(source, resolver).visitQuery(query);
        } catch (ClassCastException e) {
            // Without a cause, for Neo4j shows only the innermost message.
            throw new IllegalArgumentException("The script uses a value of the wrong type: " + e.getMessage());
        }
    }

    private static GremlinParser.QueryListContext parse(String script) {
        try {
            return (GremlinParser.QueryListContext) GremlinQueryParser.parse(script, new GremlinBaseVisitor<>() {
                @Override
                public Object visitQueryList(GremlinParser.QueryListContext statements) {
                    return statements;
                }
            });
        } catch (GremlinParserException e) {
            Matcher lambda = LAMBDA.matcher(script);
            throw lambda.find()
                    ? Refusals.refuse(lambda.group(1) + "()", "it is given a lambda")
                    : new IllegalArgumentException(e.getMessage());
        }
    }

    private static Terminal terminal(ParseTree tree) {
        long listed = tree instanceof GremlinParser.TraversalTerminalMethod_toListContext ? Long.MAX_VALUE : 0;
        if (tree instanceof GremlinParser.TraversalTerminalMethod_nextContext next && next.integerLiteral() != null) {
            listed = NumberUtils.toInt(next.integerLiteral().getText(), Integer.MAX_VALUE);
        }
        boolean distinct = tree instanceof GremlinParser.TraversalTerminalMethod_toSetContext
                || tree instanceof GremlinParser.TraversalTerminalMethod_toBulkSetContext;
        for (int i = 0; i < tree.getChildCount(); i++) {
            Terminal child = terminal(tree.getChild(i));
            listed = Math.max(listed, child.listed());
            distinct |= child.distinct();
        }
        return new Terminal(listed, distinct);
    }

    /** The product of all arguments of {@code times()}. */
    private static double rounds(ParseTree tree) {
        double rounds = 1;
        if (tree instanceof GremlinParser.TraversalMethod_timesContext times) {
            rounds = Math.max(1, NumberUtils.toInt(times.getChild(2).getText(), Integer.MAX_VALUE));
        }
        for (int i = 0; i < tree.getChildCount(); i++) {
            rounds *= rounds(tree.getChild(i));
        }
        return rounds;
    }
}
