package wcoj.mirror.hook;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.eclipse.collections.api.multimap.MutableMultimap;
import org.neo4j.collection.Dependencies;
import org.neo4j.common.DependencyResolver;
import org.neo4j.cypher.internal.javacompat.ExecutionEngine;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.impl.query.QueryExecution;

/**
 * Swaps a database's Cypher engine for a {@link HookedEngine}, in the two private fields that hold it. The swap is not
 * atomic, so no query may run meanwhile.
 */
public final class Hook {
    private final Database database;
    private final Field engineField;
    private final MutableMultimap<Class<?>, Object> byType;
    private final ExecutionEngine original;
    private final HookedEngine hooked;

    @SuppressWarnings("unchecked")
    private Hook(DependencyResolver dependencies, Accelerator accelerator) throws ReflectiveOperationException {
        database = dependencies.resolveDependency(Database.class);
        engineField = opened(Database.class, "executionEngine");
        byType = (MutableMultimap<Class<?>, Object>)
                opened(Dependencies.class, "typeDependencies").get(dependencies);
        Object engine = engineField.get(database);
        // A subclass has behaviour of its own, such as reading from a snapshot, which ours would lose.
        expect(
                engine != null && engine.getClass() == ExecutionEngine.class,
                "its Cypher engine is "
                        + (engine == null ? null : engine.getClass().getName()));
        original = (ExecutionEngine) engine;
        expect(byType.containsKeyAndValue(ExecutionEngine.class, original), "its Cypher engine is kept elsewhere");
        for (Field field : ExecutionEngine.class.getDeclaredFields()) {
            expect(
                    Modifier.isStatic(field.getModifiers()) || field.getName().equals("cypherExecutionEngine"),
                    "its Cypher engine has the unknown field " + field.getName());
        }
        for (Method method : QueryExecution.class.getMethods()) {
            Class<?> declarer = HookedExecution.class
                    .getMethod(method.getName(), method.getParameterTypes())
                    .getDeclaringClass();
            expect(
                    declarer == HookedExecution.class || method.getName().equals("consumeAll"),
                    "its queries have the unknown method " + method.getName());
        }
        hooked = new HookedEngine(original, accelerator, dependencies.resolveDependency(GlobalProcedures.class));
    }

    /** Throws, and changes nothing, unless the host is as expected. */
    public static Hook install(DependencyResolver dependencies, Accelerator accelerator)
            throws ReflectiveOperationException {
        Hook hook = new Hook(dependencies, accelerator);
        hook.swap(hook.original, hook.hooked);
        return hook;
    }

    public void remove() {
        swap(hooked, original);
    }

    private void swap(Object old, Object fresh) {
        try {
            engineField.set(database, fresh);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("its Cypher engine cannot be replaced", e);
        }
        // Each key stays in the map, which other threads read for other keys.
        for (Class<?> type : byType.keySet().toList()) {
            if (byType.containsKeyAndValue(type, old)) {
                byType.put(type, fresh);
                byType.remove(type, old);
            }
        }
    }

    private static Field opened(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    private static void expect(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }
}
