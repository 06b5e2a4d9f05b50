package wcoj.core.structure.qdag;

import wcoj.core.structure.rank.RangeMaximum;

/** Where a slot of a score gets its weight. Of several for one slot the highest counts, and without any it is −∞. */
public sealed interface Weights {
    int slot();

    /** A weight for each tuple of one of the formula's qdags, in the order of its leaves. */
    record OfTuples(int slot, Formula.Stored relation, RangeMaximum maxima) implements Weights {}

    /** A weight for each value of an attribute. */
    record OfValues(int slot, String attribute, RangeMaximum maxima) implements Weights {}
}
