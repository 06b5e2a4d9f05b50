package wcoj.core.structure.qdag;

/** A tuple, in the order of {@link Formula#attributes}, and its score. */
@SuppressWarnings("ArrayRecordComponent") // The caller owns it, and nobody compares two.
public record Ranked(int[] tuple, double score) {}
