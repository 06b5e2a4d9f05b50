package wcoj.gremlin.script;

import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;

/**
 * What a script may not contain. It is judged on the parse tree, because building a traversal already runs the nested
 * ones that have a terminal step. Steps are allowed by name, so one that a later grammar adds is refused.
 */
final class Refusals {
    private static final Set<String> READING_STEPS = words("""
            V E aggregate all and any as asBool asDate asNumber asString barrier both bothE bothV branch by cap choose
            coalesce coin combine concat conjoin constant count cyclicPath dateAdd dateDiff dedup difference discard
            disjunct element elementMap emit fail filter flatMap fold format from group groupCount has hasId hasKey
            hasLabel hasNot hasValue id identity in inE inV index inject intersect is key label length limit local
            loops lTrim map match math max mean merge min none not option optional or order otherV out outE outV path
            product profile project properties propertyMap range repeat replace reverse rTrim sack sample select
            sideEffect simplePath skip split substring sum tail timeLimit times to toE toLower toUpper toV tree trim
            unfold union until value valueMap values where with""");

    private static final Set<String> WRITING_STEPS = words("addE addV drop mergeE mergeV property");

    /** Some of the others load a class that their configuration names. */
    private static final Set<String> HARMLESS_STRATEGIES = words("""
            EdgeLabelVerificationStrategy OptionsStrategy PartitionStrategy ProductiveByStrategy ReadOnlyStrategy
            SeedStrategy SubgraphStrategy WcojStrategy""");

    private Refusals() {}

    static GremlinParser.QueryContext onlyTraversal(GremlinParser.QueryListContext statements) {
        statements.query().forEach(Refusals::check);
        GremlinParser.QueryContext query = statements.query(0);
        if (statements.query().size() != 1 || query.rootTraversal() == null) {
            throw new IllegalArgumentException("The script must be one traversal, such as g.V().count()");
        }
        return query;
    }

    private static void check(ParseTree tree) {
        if (tree instanceof GremlinParser.TraversalMethodContext
                || tree instanceof GremlinParser.TraversalSourceSpawnMethodContext) {
            String step = ((ParserRuleContext) tree).getStart().getText();
            if (!READING_STEPS.contains(step)) {
                throw refuse(step + "()", WRITING_STEPS.contains(step) ? "it writes" : "it reaches past the graph");
            }
        } else if (tree instanceof GremlinParser.TransactionPartContext) {
            throw refuse("tx()", "the transaction is the caller's");
        } else if (tree instanceof GremlinParser.TraversalStrategyContext strategy
                && !HARMLESS_STRATEGIES.contains(strategy.classType().getText())) {
            throw refuse("withStrategies(" + strategy.classType().getText() + ")", "it may reach past the graph");
        }
        for (int i = 0; i < tree.getChildCount(); i++) {
            check(tree.getChild(i));
        }
    }

    static IllegalArgumentException refuse(String step, String reason) {
        return new IllegalArgumentException("wcoj.gremlin only reads the graph, and refuses " + step + ": " + reason);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }
}
