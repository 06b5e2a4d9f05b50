package wcoj.procedures.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wcoj.mirror.host.Entity;
import wcoj.procedures.compile.Skeleton.Route;
import wcoj.procedures.compile.Skeleton.Step;
import wcoj.procedures.compile.Term.Element;
import wcoj.procedures.compile.Term.ListOf;
import wcoj.procedures.compile.Term.PathOf;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.MatchClause.RelationshipPattern;

/**
 * A skeleton with one length for each step, and its variables numbered. The vertices come first, then the nodes inside
 * steps; the ends of a step of length zero share one variable. Edges are numbered in the order of the text.
 */
public final class Layout {
    private final Skeleton skeleton;
    private final List<Integer> lengths;
    private final int[] vertexNodes;
    private final List<String> nodeNames = new ArrayList<>();
    private final List<Hop> hops = new ArrayList<>();
    private final int outerNodes;
    private final Scope scope;
    private boolean mergesVertices;

    /** One edge variable, as part of a step. */
    record Hop(String name, Step step, int from, int to) {}

    public Layout(Skeleton skeleton, List<Integer> lengths) {
        this(skeleton, lengths, Scope.EMPTY);
    }

    /** The layout of a nested pattern, whose variables are numbered on from those of {@code outer}. */
    Layout(Skeleton skeleton, List<Integer> lengths, Scope outer) {
        this.skeleton = skeleton;
        this.lengths = lengths;
        this.outerNodes = outer.nodes();
        this.vertexNodes = new int[skeleton.vertices().size()];
        Map<String, Term> names = new HashMap<>(outer.names());
        numberVertices(names);
        int[] firstHops = new int[lengths.size() + 1];
        for (int i = 0; i < lengths.size(); i++) {
            Step step = skeleton.steps().get(i);
            addHops(step, lengths.get(i));
            firstHops[i + 1] = hops.size();
            List<Element> edges = edges(outer, firstHops[i], hops.size());
            RelationshipPattern relationship = step.relationship();
            if (relationship.length() == null) {
                names.putIfAbsent(relationship.name(), edges.get(0));
            } else if (names.put(relationship.name(), new ListOf(edges)) != null) {
                throw Scope.unsupported();
            }
        }
        for (Route route : skeleton.routes()) {
            int first = firstHops[route.firstStep()];
            int end = firstHops[route.endStep()];
            List<Element> nodes = new ArrayList<>(List.of(new Element(Entity.NODE, vertexNodes[route.start()])));
            hops.subList(first, end).forEach(hop -> nodes.add(new Element(Entity.NODE, hop.to())));
            names.put(route.name(), new PathOf(nodes, edges(outer, first, end)));
        }
        this.scope = new Scope(names, outerNodes + nodeNames.size(), outer.edges() + hops.size());
    }

    /** Throws {@link wcoj.procedures.syntax.NotUnderstoodException} for what only Neo4j can evaluate. */
    public Term resolve(Expression expression) {
        return scope.resolve(expression);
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
            Step step = skeleton.steps().get(i);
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
            String name = skeleton.vertices().get(vertex).name();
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
