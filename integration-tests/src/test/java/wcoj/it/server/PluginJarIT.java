package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

class PluginJarIT {
    private static final int MAJOR_VERSION_OFFSET = 7;

    private final List<JarFile> hostJars = new ArrayList<>();
    private final Map<String, Optional<ClassNode>> hostClasses = new HashMap<>();

    @AfterEach
    void closeJars() throws IOException {
        for (JarFile jar : hostJars) {
            jar.close();
        }
    }

    @Test
    void holdsNoClassOutsideOurPackages() throws IOException {
        try (JarFile jar = new JarFile(Server.PLUGIN.toFile())) {
            assertThat(classesOf(jar).map(JarEntry::getName))
                    .contains("wcoj/plugin/MirrorExtension.class")
                    .allMatch(name -> name.startsWith("wcoj/"))
                    .noneMatch(name -> name.contains("/org/neo4j/"))
                    .noneMatch(name -> name.endsWith("/DoubleAVLTreeSet.class"));
        }
    }

    @Test
    void creditsEveryLibraryThatItHolds() throws IOException {
        try (JarFile jar = new JarFile(Server.PLUGIN.toFile())) {
            List<String> libraries = classesOf(jar)
                    .filter(entry -> entry.getName().startsWith("wcoj/shaded/"))
                    .map(entry -> "wcoj.shaded." + entry.getName().split("/")[2])
                    .distinct()
                    .toList();
            assertThat(jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY-NOTICES.txt")))
                    .asString(StandardCharsets.UTF_8)
                    .contains(libraries);
        }
    }

    /** The JVM reports a method that has gone only when it is called, which no test of behaviour can promise to do. */
    @ParameterizedTest
    @EnumSource
    void usesOnlyWhatTheReleaseHas(Release release) throws IOException {
        for (String path : release.classPath().split(File.pathSeparator)) {
            hostJars.add(new JarFile(path));
        }
        Set<Use> uses = new TreeSet<>((a, b) -> a.toString().compareTo(b.toString()));
        try (JarFile jar = new JarFile(Server.PLUGIN.toFile())) {
            classesOf(jar)
                    .filter(entry -> !entry.getName().startsWith("wcoj/shaded/"))
                    .filter(entry ->
                            release == Release.NEO4J_5 || !entry.getName().endsWith("$Neo4j5.class"))
                    .flatMap(entry -> read(jar, entry, 0).methods.stream())
                    .flatMap(method -> Stream.of(method.instructions.toArray()))
                    .flatMap(PluginJarIT::uses)
                    .filter(use -> use.owner().matches("(org/neo4j|org/eclipse|com/github/benmanes)/.*"))
                    .forEach(uses::add);
        }
        assertThat(uses).isNotEmpty().filteredOn(use -> !links(use)).isEmpty();
    }

    /** A member is its name and descriptor, or empty for the type alone. Only calls say what kind the owner must be. */
    private record Use(String owner, String member, Boolean ownerIsInterface) {}

    private static Stream<Use> uses(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return Stream.of(new Use(call.owner, call.name + call.desc, call.itf));
        } else if (instruction instanceof FieldInsnNode field) {
            return Stream.of(new Use(field.owner, field.name + field.desc, null));
        } else if (instruction instanceof TypeInsnNode type) {
            return Stream.of(new Use(type.desc, "", null));
        } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
            return Stream.of(lambda.bsmArgs)
                    .filter(Handle.class::isInstance)
                    .map(Handle.class::cast)
                    .map(to -> new Use(to.getOwner(), to.getName() + to.getDesc(), to.isInterface()));
        }
        return Stream.empty();
    }

    private boolean links(Use use) {
        return hostClass(use.owner())
                .filter(type -> use.ownerIsInterface() == null
                        || use.ownerIsInterface() == ((type.access & Opcodes.ACC_INTERFACE) != 0))
                .filter(type -> use.member().isEmpty() || has(type, use.member()))
                .isPresent();
    }

    private boolean has(ClassNode type, String member) {
        return type.methods.stream().anyMatch(method -> member.equals(method.name + method.desc))
                || type.fields.stream().anyMatch(field -> member.equals(field.name + field.desc))
                || Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                        .flatMap(name -> hostClass(name).stream())
                        .anyMatch(parent -> has(parent, member));
    }

    private Optional<ClassNode> hostClass(String name) {
        String file = name + ".class";
        return hostClasses.computeIfAbsent(
                name,
                key -> name.startsWith("java/")
                        ? Optional.of(read(ClassLoader.getSystemResourceAsStream(file), ClassReader.SKIP_CODE))
                        : hostJars.stream()
                                .filter(jar -> jar.getJarEntry(file) != null)
                                .findFirst()
                                .map(jar -> read(jar, jar.getJarEntry(file), ClassReader.SKIP_CODE)));
    }

    private static Stream<JarEntry> classesOf(JarFile jar) {
        return jar.stream().filter(entry -> entry.getName().endsWith(".class"));
    }

    private static ClassNode read(JarFile jar, JarEntry entry, int options) {
        try {
            return read(jar.getInputStream(entry), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ClassNode read(InputStream stream, int options) {
        try (stream) {
            byte[] bytes = stream.readAllBytes();
            // ASM refuses class files from a Java newer than itself, though it reads their members well.
            bytes[MAJOR_VERSION_OFFSET] = Opcodes.V17;
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, options);
            return type;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
