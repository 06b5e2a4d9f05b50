package wcoj.mirror.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a user against one version of a host's class, and links the user against another. */
class LinkerTest {
    private static final String HOST =
            "public abstract class Host { public int size; public Host() {} public long id() { return 1L << 40; } }";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "long id()|long key()|org.neo4j.Host.id:()J",
                "long id()|double id()|org.neo4j.Host.id:()J",
                "public long id()|long id()|org.neo4j.Host.id:()J",
                "int size|long size|org.neo4j.Host.size:I",
                "Host()|Host(int size)|org.neo4j.Host.<init>:()V",
                "public int size;|public int size; protected abstract void added();|org.neo4j.Host.added:()V"
            })
    void findsAChangedMember(String before, String after, String fault) throws IOException {
        assertThat(linkAgainst(HOST.replace(before, after))).isEqualTo(Map.of("wcoj/User", List.of(fault)));
    }

    @Test
    void findsAClassThatBecameAnInterface() throws IOException {
        assertThat(linkAgainst("public interface Host { int size = 0; default long id() { return 0; } }")
                        .get("wcoj/User"))
                .contains("org.neo4j.Host.id:()J");
    }

    @Test
    void findsAMissingClass() throws IOException {
        assertThat(linkAgainst("class Other {}").get("wcoj/User")).contains("org.neo4j.Host");
    }

    @Test
    void acceptsMembersThatMovedToASupertype() throws IOException {
        assertThat(linkAgainst("public class Host extends Base {} "
                        + HOST.replace("public abstract class", "class").replace("Host", "Base")))
                .isEmpty();
    }

    @Test
    void theMirrorLinksAgainstTheNeo4jOfTheBuild() {
        assertThat(HostLinks.fault()).isNull();
    }

    private Map<String, List<String>> linkAgainst(String host) throws IOException {
        compile("Host", "package org.neo4j; " + HOST);
        compile(
                "Root",
                "package wcoj; class Root { Object user = new User(); } "
                        + "class User extends org.neo4j.Host { long use(org.neo4j.Host host) { return host.id() + host.size; } }");
        Files.delete(folder.resolve("org/neo4j/Host.class"));
        compile("Host", "package org.neo4j; " + host);
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            return new Linker(loader).brokenLinks(List.of("wcoj/Root"));
        }
    }

    private void compile(String name, String source) throws IOException {
        String file = Files.writeString(folder.resolve(name + ".java"), source).toString();
        String classes = folder.toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes, "-d", classes, file))
                .isZero();
    }
}
