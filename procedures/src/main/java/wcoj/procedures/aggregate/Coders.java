package wcoj.procedures.aggregate;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.NumberValue;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.NodeSet;
import wcoj.mirror.host.Entity;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.TermEvaluators;
import wcoj.procedures.evaluate.Unboxed;
import wcoj.procedures.evaluate.UndecidedException;
import wcoj.procedures.host.Charge;
import wcoj.procedures.pattern.Term;

/**
 * Makes the {@link Coder}s of one aggregate, and holds their dictionary. An element is coded by its id, a small whole
 * number by itself, and any other value by its negative number in the dictionary: 7 and 7.0 get 8, and 'Ann' may get -1.
 */
final class Coders {
    private static final int SMALL = 1 << 30;
    private static final int NODES_PER_CHECK = 1 << 14;

    private final TermEvaluators evaluators;
    private final Map<AnyValue, Integer> dictionary = new ConcurrentHashMap<>();
    private final AtomicInteger entries = new AtomicInteger();

    /** For each term on one node, by its form: the code of each node, or 0. Threads that race write the same code. */
    private final Map<List<Object>, int[]> memos = new HashMap<>();

    private final Map<List<Object>, BitSet> shared = new HashMap<>();

    Coders(TermEvaluators evaluators) {
        this.evaluators = evaluators;
    }

    /** The node or relationship that the term differs for, just as the element itself does. Null for any other term. */
    static Term.@Nullable Element identityOf(Term term) {
        if (term instanceof Term.Attribute attribute) {
            return term instanceof Term.PropertyOf ? null : attribute.element();
        }
        return term instanceof Term.Element element ? element : null;
    }

    /** On the caller's thread. The codes of a term on one node are remembered, for the ids below {@code memoSize}. */
    Coder of(Term term, int memoSize, Ledger own) {
        Term.Element identity = identityOf(term);
        if (identity != null) {
            int variable = identity.variable();
            return identity.entity() == Entity.NODE
                    ? (nodes, edges, ledger) -> nodes[variable]
                    : (nodes, edges, ledger) -> edges[variable];
        }
        Operand operand = Operand.of(term, evaluators);
        Variables read = term.variables();
        if (memoSize == 0 || read.edges() != 0 || Integer.bitCount(read.nodes()) != 1) {
            return (nodes, edges, ledger) -> code(operand, nodes, edges, ledger);
        }
        int variable = Integer.numberOfTrailingZeros(read.nodes());
        int[] memo = memos.computeIfAbsent(term.form(), form -> {
            own.add((long) Integer.BYTES * memoSize);
            return new int[memoSize];
        });
        return (nodes, edges, ledger) -> {
            int code = memo[nodes[variable]];
            if (code == 0) {
                code = code(operand, nodes, edges, ledger);
                memo[nodes[variable]] = code;
            }
            return code;
        };
    }

    /** Those of the candidates that have the code of another. {@code coder} is that of the term, which reads one node. */
    BitSet sharing(Term term, Coder coder, NodeSet candidates, Ledger ledger) {
        return shared.computeIfAbsent(List.of(term.form(), candidates), key -> {
            int variable = Integer.numberOfTrailingZeros(term.variables().nodes());
            int[] nodes = new int[variable + 1];
            long scratch = 4L * Integer.BYTES * candidates.size();
            ledger.add(scratch);
            Int2IntOpenHashMap firstWithCode = new Int2IntOpenHashMap(candidates.size());
            firstWithCode.defaultReturnValue(-1);
            BitSet sharing = new BitSet();
            candidates.forEach(node -> {
                if (node % NODES_PER_CHECK == 0) {
                    evaluators.caller().checkCancelled();
                }
                nodes[variable] = node;
                int first = firstWithCode.putIfAbsent(coder.code(nodes, IntArrays.EMPTY_ARRAY, ledger), node);
                if (first >= 0) {
                    sharing.set(first);
                    sharing.set(node);
                }
            });
            ledger.add(-scratch);
            return sharing;
        });
    }

    private int code(Operand operand, int[] nodes, int[] edges, Ledger ledger) {
        long unboxed = operand.unboxed(nodes, edges);
        if (Unboxed.isNumber(unboxed) && isSmall(Unboxed.number(unboxed))) {
            return 1 + (int) Unboxed.number(unboxed);
        }
        AnyValue value = operand.boxed(nodes, edges);
        if (value instanceof NumberValue number && isSmall(number.doubleValue())) {
            return 1 + (int) number.doubleValue();
        } else if (Comparisons.isNull(value)) {
            return Coder.NULL;
        }
        Integer known = dictionary.get(value);
        if (known != null) {
            return known;
        } else if (hasNaN(value)) {
            throw new UndecidedException();
        }
        ledger.add(Charge.ENTRY_BYTES + Integer.BYTES * 4 + Charge.bytesOf(value));
        int fresh = -entries.incrementAndGet();
        return Objects.requireNonNullElse(dictionary.putIfAbsent(value, fresh), fresh);
    }

    private static boolean isSmall(double number) {
        return number >= 0 && number < SMALL && number == (int) number;
    }

    /** NaN is not equal to itself, so a table cannot find it again. */
    private static boolean hasNaN(AnyValue value) {
        if (value instanceof SequenceValue list) {
            for (AnyValue element : list) {
                if (hasNaN(element)) {
                    return true;
                }
            }
        }
        return value instanceof FloatingPointValue real && real.isNaN();
    }
}
