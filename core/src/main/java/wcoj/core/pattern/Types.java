package wcoj.core.pattern;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The edge types that a variable accepts: those {@code listed}, or, if {@code negated}, all others. */
public record Types(Set<Integer> listed, boolean negated) {
    public static final Types ANY = new Types(Set.of(), true);

    public Types {
        listed = Set.copyOf(listed);
    }

    /** Any one of these types. An id that no edge has, such as -1, matches nothing. */
    public static Types of(Integer... types) {
        return new Types(Set.copyOf(Arrays.asList(types)), false);
    }

    public boolean contains(int type) {
        return listed.contains(type) != negated;
    }

    public Types not() {
        return new Types(listed, !negated);
    }

    public Types and(Types other) {
        if (!negated) {
            return new Types(listed.stream().filter(other::contains).collect(Collectors.toSet()), false);
        }
        if (!other.negated) {
            return other.and(this);
        }
        Set<Integer> excluded = new HashSet<>(listed);
        excluded.addAll(other.listed);
        return new Types(excluded, true);
    }

    public Types or(Types other) {
        return not().and(other.not()).not();
    }
}
