package wcoj.mirror.column;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** Wraps bytes as a string of Neo4j's, without a copy. The method that does so has a different type in each release. */
final class Utf8 {
    private static final MethodHandle WRAP = findWrap();

    private Utf8() {}

    static Value wrap(byte[] text) {
        try {
            return (Value) WRAP.invokeExact(text);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private static MethodHandle findWrap() {
        try {
            return MethodHandles.publicLookup()
                    .unreflect(Values.class.getMethod("utf8Value", byte[].class))
                    .asType(methodType(Value.class, byte[].class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Neo4j cannot wrap UTF-8", e);
        }
    }
}
