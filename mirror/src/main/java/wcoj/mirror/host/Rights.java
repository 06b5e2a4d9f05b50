package wcoj.mirror.host;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.token.api.TokenConstants;

/**
 * Decides whether a caller may read the whole graph. The mirror knows no finer rights, so Neo4j answers for all others.
 * Where Neo4j's answer cannot be had, it is no.
 */
public final class Rights {
    /** Neo4j 2026 replaced the questions about single properties with these two. */
    private static final @Nullable MethodHandle READS_NODES = find("allowsTraverseAndReadAllMatchingNodeProperties");

    private static final @Nullable MethodHandle READS_RELATIONSHIPS =
            find("allowsTraverseAndReadAllMatchingRelProperties");

    private Rights() {}

    public static boolean seesEverything(KernelCaller caller, Store store) {
        AccessMode mode = caller.kernel().securityContext().mode();
        try {
            return mode.allowsTraverseAllLabels()
                    && mode.allowsTraverseAllRelTypes()
                    && readsAllProperties(mode, store);
        } catch (Throwable unknown) {
            return false;
        }
    }

    /** Whether the caller may run the procedures that are marked {@code @Admin}. On Community everyone may. */
    public static boolean isAdministrator(KernelCaller caller, Store store) {
        SecurityContext context = caller.kernel().securityContext();
        return Arrays.stream(store.adminProcedures())
                .allMatch(procedure ->
                        context.allowExecuteAdminProcedure(procedure).allowsAccess());
    }

    private static boolean readsAllProperties(AccessMode mode, Store store) throws Throwable {
        int[] keys = store.keys.ids();
        if (READS_NODES != null && READS_RELATIONSHIPS != null) {
            return (boolean) READS_NODES.invokeExact(mode, withAny(store.labels.ids()), keys)
                    && (boolean) READS_RELATIONSHIPS.invokeExact(mode, withAny(store.types.ids()), keys);
        }
        return Neo4j5.reads(mode, keys);
    }

    /** The only code that does not link on Neo4j 2026, which the {@code Linker} knows. */
    private static final class Neo4j5 {
        static boolean reads(AccessMode mode, int[] keys) {
            for (int key : keys) {
                if (!mode.allowsReadPropertyAllLabels(key)
                        || mode.disallowsReadPropertyForSomeLabel(key)
                        || !mode.allowsReadPropertyAllRelTypes(key)) {
                    return false;
                }
            }
            return !mode.hasPropertyReadRules();
        }
    }

    /** The wildcard covers nodes that have no label. */
    private static int[] withAny(int[] tokens) {
        int[] all = Arrays.copyOf(tokens, tokens.length + 1);
        all[tokens.length] = TokenConstants.NO_TOKEN;
        return all;
    }

    private static @Nullable MethodHandle find(String name) {
        try {
            MethodType type = MethodType.methodType(boolean.class, int[].class, int[].class);
            return MethodHandles.publicLookup().findVirtual(AccessMode.class, name, type);
        } catch (ReflectiveOperationException older) {
            return null;
        }
    }
}
