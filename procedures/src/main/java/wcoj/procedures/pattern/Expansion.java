package wcoj.procedures.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Pattern;
import wcoj.mirror.host.Entity;
import wcoj.procedures.pattern.QueryGraph.Chain;
import wcoj.procedures.pattern.QueryGraph.Step;
import wcoj.procedures.pattern.Term.Element;
import wcoj.procedures.pattern.Term.ListOf;
import wcoj.procedures.pattern.Term.PathOf;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;

/**
 * A query graph with one length for each step, and its variables numbered. The vertices come first, then the nodes inside
 * steps; the ends of a step of length zero share one variable. Edges are numbered in the order of the text.
 */
public final class Expansion {
    private final QueryGraph graph;
    private final List<Integer> lengths;
    private final int[] vertexNodes;
    private final List<String> nodeNames = new ArrayList<>();
    private final List<Hop> hops = new ArrayList<>();
    private final int outerNodes;
    private final Scope scope;
    private boolean mergesVertices;

    /** One edge variable, as part of a step. */
    record Hop(String name, Step step, int from, int to) {}

    public Expansion(QueryGraph graph, List<Integer> lengths) {
        this(graph, lengths, Scope.ofInputs(graph.inputs()));
    }

    /** The expansion of a nested pattern, whose variables are numbered on from those of {@code outer}. */
    Expansion(QueryGraph graph, List<Integer> lengths, Scope outer) {
        this.graph = graph;
        this.lengths = lengths;
        this.outerNodes = outer.nodes();
        this.vertexNodes = new int[graph.vertices().size()];
        Map<String, Term> names = new HashMap<>(outer.names());
        numberVertices(names);
        int[] firstHops = new int[lengths.size() + 1];
        for (int i = 0; i < lengths.size(); i++) {
            Step step = graph.steps().get(i);
            addHops(step, lengths.get(i));
            firstHops[i + 1] = hops.size();
            List<Element> edges = edges(outer, firstHops[i], hops.size());
            RelationshipPattern relationship = step.relationship();
            if (relationship.length() == null) {
                names.putIfAbsent(relationship.name(), edges.get(0));
            } else if (names.put(relationship.name(), new ListOf(edges)) != null) {
                throw new NotInJoinException();
            }
        }
        for (Chain path : graph.chains()) {
            int first = firstHops[path.firstStep()];
            int end = firstHops[path.endStep()];
            List<Element> nodes = new ArrayList<>(List.of(new Element(Entity.NODE, vertexNodes[path.start()])));
            hops.subList(first, end).forEach(hop -> nodes.add(new Element(Entity.NODE, hop.to())));
            if (path.name() != null) {
                names.put(path.name(), new PathOf(nodes, edges(outer, first, end)));
            }
        }
        this.scope = new Scope(names, outerNodes + nodeNames.size(), outer.edges() + hops.size());
    }

    /** The value of a variable of the graph. */
    public Term resolve(String variable) {
        return scope.resolve(new Expression.Variable(variable));
    }

    /** The term of an expression over the graph's variables and some more names. Null if the join cannot evaluate it. */
    public @Nullable Term resolve(Expression expression, Map<String, Term> more) {
        Map<String, Term> names = new HashMap<>(scope.names());
        names.keySet().retainAll(graph.variables());
        names.putAll(more);
        try {
            return new Scope(names, scope.nodes(), scope.edges()).resolve(expression);
        } catch (NotInJoinException e) {
            return null;
        }
    }

    /** Whether a join can have this many variables. */
    boolean fits() {
        return nodeCount() <= Pattern.MAX_NODES && edgeCount() <= Pattern.MAX_EDGES;
    }

    public int nodeCount() {
        return scope.nodes();
    }

    public int edgeCount() {
        return scope.edges();
    }

    public int nodeOf(int vertex) {
        return vertexNodes[vertex];
    }

    /** The node variable of this name, or -1. */
    public int nodeNamed(String name) {
        return scope.names().get(name) instanceof Element element ? element.variable() : nodeNames.indexOf(name);
    }

    public List<Integer> lengths() {
        return lengths;
    }

    /** Whether two vertices share a variable. */
    public boolean mergesVertices() {
        return mergesVertices;
    }

    /** The names of its own node variables. */
    List<String> nodeNames() {
        return nodeNames;
    }

    List<Hop> hops() {
        return hops;
    }

    Scope scope() {
        return scope;
    }

    private void numberVertices(Map<String, Term> names) {
        int[] first = IntStream.range(0, vertexNodes.length).toArray();
        for (int i = 0; i < lengths.size(); i++) {
            Step step = graph.steps().get(i);
            int kept = Math.min(first[step.from()], first[step.to()]);
            int dropped = Math.max(first[step.from()], first[step.to()]);
            if (lengths.get(i) == 0 && kept != dropped) {
                mergesVertices = true;
                for (int vertex = 0; vertex < first.length; vertex++) {
                    first[vertex] = first[vertex] == dropped ? kept : first[vertex];
                }
            }
        }
        for (int vertex = 0; vertex < first.length; vertex++) {
            String name = graph.vertices().get(vertex).name();
            Term outer = names.get(name);
            if (outer != null) {
                vertexNodes[vertex] = Scope.element(outer).variable();
            } else {
                vertexNodes[vertex] = first[vertex] == vertex ? newNode(name) : vertexNodes[first[vertex]];
                names.put(name, new Element(Entity.NODE, vertexNodes[vertex]));
            }
        }
    }

    private void addHops(Step step, int length) {
        String name = step.relationship().name();
        int from = vertexNodes[step.from()];
        for (int i = 0; i < length; i++) {
            int to = i == length - 1 ? vertexNodes[step.to()] : newNode(name + "." + (i + 1));
            hops.add(new Hop(step.relationship().length() == null ? name : name + "[" + i + "]", step, from, to));
            from = to;
        }
    }

    private int newNode(String name) {
        nodeNames.add(name);
        return outerNodes + nodeNames.size() - 1;
    }

    private static List<Element> edges(Scope outer, int firstHop, int endHop) {
        return IntStream.range(firstHop, endHop)
                .mapToObj(hop -> new Element(Entity.RELATIONSHIP, outer.edges() + hop))
                .toList();
    }
}
