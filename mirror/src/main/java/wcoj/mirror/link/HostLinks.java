package wcoj.mirror.link;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How our classes link against the Neo4j of this JVM. The {@link Linker} runs once, on first use. */
public final class HostLinks {
    private static final String MIRROR = "wcoj/mirror/Mirror";
    private static final String HOOK = "wcoj/mirror/hook/";
    private static final String SUFFIX = ".class";
    private static final int MEMBERS_NAMED = 5;

    private static final Map<String, List<String>> BROKEN = check();
    private static final @Nullable String FAULT = faultOf(name -> !name.startsWith(HOOK));

    private HostLinks() {}

    /** Null if everything links, apart from the hook. */
    public static @Nullable String fault() {
        return FAULT;
    }

    /** Null if the hook links. The rest does without it. */
    public static @Nullable String faultOfHook() {
        return faultOf(name -> name.startsWith(HOOK));
    }

    private static @Nullable String faultOf(Predicate<String> classes) {
        List<String> members = BROKEN.entrySet().stream()
                .filter(broken -> classes.test(broken.getKey()))
                .flatMap(broken -> broken.getValue().stream())
                .distinct()
                .toList();
        if (members.isEmpty()) {
            return null;
        }
        return "this release of Neo4j lacks or has changed "
                + members.stream().limit(MEMBERS_NAMED).collect(Collectors.joining(", "))
                + (members.size() > MEMBERS_NAMED ? " and " + (members.size() - MEMBERS_NAMED) + " more" : "");
    }

    /** Whether the class and those nested in it link. Takes a name, since a class that does not link may not load. */
    public static boolean holdFor(String className) {
        String name = className.replace('.', '/');
        return BROKEN.keySet().stream().noneMatch(broken -> broken.equals(name) || broken.startsWith(name + "$"));
    }

    private static Map<String, List<String>> check() {
        ClassLoader loader = HostLinks.class.getClassLoader();
        try {
            return new Linker(loader).brokenLinks(roots(loader.getResource(MIRROR + SUFFIX)));
        } catch (IOException | RuntimeException e) {
            // Files that cannot be read say nothing against Neo4j.
            System.getLogger(HostLinks.class.getName()).log(System.Logger.Level.WARNING, "wcoj: links not checked", e);
            return Map.of();
        }
    }

    /** The mirror, and whatever shares its jar: in the plugin, the procedures and the provider. */
    private static List<String> roots(@Nullable URL mirror) throws IOException {
        List<String> roots = new ArrayList<>(List.of(MIRROR, HOOK + "Hook"));
        URLConnection connection = mirror == null ? null : mirror.openConnection();
        if (connection instanceof JarURLConnection entry) {
            entry.setUseCaches(false);
            try (JarFile jar = entry.getJarFile()) {
                roots.addAll(classesOf(jar));
            }
        }
        return roots;
    }

    /** The names of a jar's classes, in the form that the {@link Linker} takes. */
    public static List<String> classesOf(JarFile jar) {
        return jar.stream()
                .map(JarEntry::getName)
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
    }
}
