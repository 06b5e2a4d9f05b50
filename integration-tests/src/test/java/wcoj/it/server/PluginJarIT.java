package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import wcoj.mirror.link.HostLinks;
import wcoj.mirror.link.Linker;

class PluginJarIT {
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
        List<URL> classPath = new ArrayList<>(List.of(Server.PLUGIN.toUri().toURL()));
        for (String path : release.classPath().split(File.pathSeparator)) {
            classPath.add(Path.of(path).toUri().toURL());
        }
        try (JarFile jar = new JarFile(Server.PLUGIN.toFile());
                URLClassLoader withHost = new URLClassLoader(classPath.toArray(URL[]::new), null);
                URLClassLoader alone = new URLClassLoader(new URL[] {classPath.get(0)}, null)) {
            assertThat(new Linker(withHost).brokenLinks(HostLinks.classesOf(jar)))
                    .isEmpty();
            // Without a host every part of the jar fails, which shows that each is checked.
            assertThat(new Linker(alone).brokenLinks(HostLinks.classesOf(jar)).keySet())
                    .anyMatch(name -> name.startsWith("wcoj/mirror/"))
                    .anyMatch(name -> name.startsWith("wcoj/procedures/"))
                    .anyMatch(name -> name.startsWith("wcoj/plugin/gremlin/"));
        }
    }

    private static Stream<JarEntry> classesOf(JarFile jar) {
        return jar.stream().filter(entry -> entry.getName().endsWith(".class"));
    }
}
