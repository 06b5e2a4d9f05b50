package wcoj.procedures.match;

import java.util.Arrays;
import org.neo4j.values.AnyValue;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.TermEvaluator;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.Term;

/** Stands for {@code weight} matches that agree on the variables which were asked for. Only those ids are valid. */
public final class Match {
    final Expansion expansion;
    final int[] nodes;
    final int[] edges;
    private final long weight;

    Match(Expansion expansion, int[] nodes, int[] edges, long weight) {
        this.expansion = expansion;
        this.nodes = nodes;
        this.edges = edges;
        this.weight = weight;
    }

    /** The id of the node or relationship that a variable takes. */
    public int idOf(Term.Element element) {
        return (element.entity() == Entity.NODE ? nodes : edges)[element.variable()];
    }

    /** Whether no two node variables take the same node. The match must come with every id. */
    public boolean hasDifferentNodes() {
        return !expansion.mergesVertices() && Arrays.stream(nodes).distinct().count() == nodes.length;
    }

    public Expansion expansion() {
        return expansion;
    }

    public AnyValue evaluate(TermEvaluator evaluator) {
        return evaluator.evaluate(nodes, edges);
    }

    public long weight() {
        return weight;
    }
}
