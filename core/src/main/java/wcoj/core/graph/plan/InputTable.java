package wcoj.core.graph.plan;

import java.util.List;
import wcoj.core.structure.layout.Tuples;

/**
 * Tuples of nodes that a call brings, one of which some variables must take together.
 *
 * @param variables the node variable of each column; they all differ
 * @param rows the host's ids of nodes that exist
 */
public record InputTable(List<Integer> variables, Tuples rows) {}
