package wcoj.mirror.link;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import wcoj.mirror.link.ClassFile.Reference;

/**
 * Resolves our references to the host ahead of time. The JVM reports a member that has gone only when the code that
 * names it runs, which may be in the middle of a query. Reads class files, and loads no class.
 */
public final class Linker {
    /** Neo4j, and the libraries that we take from it. */
    private static final List<String> HOST =
            List.of("org/neo4j/", "org/eclipse/", "com/github/benmanes/", "org/slf4j/");

    /** These name no member of Neo4j. */
    private static final List<String> INDEPENDENT = List.of("wcoj/core/", "wcoj/shaded/");

    /** Classes for older releases, each with the members that a release must have to do without the class. */
    private static final Map<String, List<Reference>> SUPERSEDED = Map.of(
            "wcoj/mirror/host/Rights$Neo4j5",
            Stream.of("Node", "Rel")
                    .map(entity -> new Reference(
                            Reference.Kind.INTERFACE_METHOD,
                            "org/neo4j/internal/kernel/api/security/AccessMode",
                            "allowsTraverseAndReadAllMatching" + entity + "Properties:([I[I)Z"))
                    .toList());

    private final ClassLoader loader;
    private final Map<String, Optional<ClassFile>> files = new HashMap<>();

    /** The loader finds the files of our classes and of the host's. */
    public Linker(ClassLoader loader) {
        this.loader = loader;
    }

    /**
     * Checks these classes of ours, and all of ours that they lead to.
     *
     * @param roots such as {@code wcoj/mirror/Mirror}
     * @return for each class that would fail, the host's members that are missing or changed
     */
    public SortedMap<String, List<String>> brokenLinks(Collection<String> roots) {
        SortedMap<String, List<String>> broken = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            String name = open.remove();
            if (isOurs(name) && seen.add(name) && !isSuperseded(name)) {
                file(name).ifPresent(type -> {
                    type.references().forEach(reference -> open.add(reference.owner()));
                    List<String> faults = faults(type);
                    if (!faults.isEmpty()) {
                        broken.put(name, faults);
                    }
                });
            }
        }
        return broken;
    }

    private static boolean isOurs(String name) {
        return name.startsWith("wcoj/") && INDEPENDENT.stream().noneMatch(name::startsWith);
    }

    private static boolean isHosts(String name) {
        return HOST.stream().anyMatch(name::startsWith);
    }

    private boolean isSuperseded(String name) {
        List<Reference> successors = SUPERSEDED.get(name);
        return successors != null && successors.stream().allMatch(this::resolves);
    }

    private List<String> faults(ClassFile type) {
        Stream<Reference> unresolved =
                type.references().stream().filter(reference -> isHosts(reference.owner()) && !resolves(reference));
        return Stream.concat(unresolved, unimplemented(type))
                .map(Reference::toString)
                .distinct()
                .toList();
    }

    private boolean resolves(Reference reference) {
        ClassFile owner = file(reference.owner()).orElse(null);
        if (owner == null || reference.kind() == Reference.Kind.TYPE) {
            return owner != null;
        }
        boolean byInterface = reference.kind() == Reference.Kind.INTERFACE_METHOD;
        if (reference.kind() != Reference.Kind.FIELD && byInterface != Modifier.isInterface(owner.modifiers())) {
            return false;
        }
        Stream<ClassFile> declarers = reference.member().startsWith("<init>") ? Stream.of(owner) : hierarchy(owner);
        return declarers
                .map(type -> type.members().getOrDefault(reference.member(), Modifier.PRIVATE))
                .anyMatch(modifiers -> Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers));
    }

    /** The host's abstract methods that a concrete class of ours inherits without a body. */
    private Stream<Reference> unimplemented(ClassFile type) {
        if (Modifier.isAbstract(type.modifiers())) {
            return Stream.empty();
        }
        List<ClassFile> hierarchy = hierarchy(type).toList();
        return hierarchy.stream()
                .filter(ancestor -> isHosts(ancestor.name()))
                .flatMap(ancestor -> ancestor.members().keySet().stream()
                        .filter(member -> hierarchy.stream()
                                .map(other -> other.members().getOrDefault(member, Modifier.ABSTRACT))
                                .allMatch(Modifier::isAbstract))
                        .map(member -> new Reference(Reference.Kind.CLASS_METHOD, ancestor.name(), member)));
    }

    /** The type and all its supertypes. */
    private Stream<ClassFile> hierarchy(ClassFile type) {
        return Stream.concat(
                Stream.of(type),
                type.supertypes().stream().flatMap(name -> file(name).stream()).flatMap(this::hierarchy));
    }

    private Optional<ClassFile> file(String name) {
        return files.computeIfAbsent(name, key -> {
            try (InputStream bytes = loader.getResourceAsStream(name + ".class")) {
                return bytes == null
                        ? Optional.empty()
                        : Optional.of(ClassFile.read(new DataInputStream(new BufferedInputStream(bytes))));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
