package wcoj.mirror.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.function.IntPredicate;
import wcoj.core.pattern.Types;

/** The relationship types that the mirror holds. A type that the setting names may be created later. Thread-safe. */
public final class MirroredTypes {
    private final List<String> names;
    private final Tokens types;

    /** No names stand for all types. */
    MirroredTypes(List<String> names, Tokens types) {
        this.names = names.stream().distinct().sorted().toList();
        this.types = types;
    }

    /** Differs between any two settings that mirror different types. */
    UUID fingerprint() {
        return UUID.nameUUIDFromBytes(String.join("\0", names).getBytes(UTF_8));
    }

    /** Valid for the types that exist now. */
    public IntPredicate filter() {
        if (names.isEmpty()) {
            return type -> true;
        }
        BitSet mirrored = new BitSet();
        for (String name : names) {
            int type = types.id(name);
            if (type >= 0) {
                mirrored.set(type);
            }
        }
        return mirrored::get;
    }

    /** Empty if all types are mirrored. */
    public List<String> names() {
        return names;
    }

    public boolean containsAll(Types wanted) {
        return names.isEmpty()
                || Arrays.stream(types.ids()).filter(wanted::contains).allMatch(filter());
    }
}
