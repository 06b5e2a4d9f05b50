package wcoj.core.pattern.path;

import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;

/**
 * The condition that the times of a path's edges rise from each to the next, and stay within a window from the first. It
 * applies to a pattern of one segment with one hop, taken at least once.
 *
 * @param times of each edge, or {@link #NEVER} for an edge that is in no match
 * @param strict whether equal times are refused
 * @param latest for the time of the first edge, the last time that is allowed. It never falls as its argument rises.
 *     {@link Long#MAX_VALUE} if there is no window
 */
public record TimeOrder(IntToLongFunction times, boolean strict, LongUnaryOperator latest) {
    public static final long NEVER = Long.MIN_VALUE;
}
