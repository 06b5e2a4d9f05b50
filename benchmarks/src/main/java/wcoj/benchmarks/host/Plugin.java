package wcoj.benchmarks.host;

import java.net.URISyntaxException;
import java.nio.file.Path;

/** What a database can be started with. The classes of each are on the class path, and its jar names its procedures. */
enum Plugin {
    WCOJ("wcoj.", "wcoj-plugin.jar"),
    APOC("apoc.", "apoc-core.jar");

    /** How the names of its classes start. */
    final String prefix;

    /** Its name in the plugins folder. */
    final String fileName;

    Plugin(String prefix, String fileName) {
        this.prefix = prefix;
        this.fileName = fileName;
    }

    Path jar() {
        try {
            return switch (this) {
                case WCOJ -> Path.of(System.getProperty("wcoj.plugin"));
                case APOC ->
                    Path.of(Class.forName("apoc.coll.Coll")
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI());
            };
        } catch (ClassNotFoundException | URISyntaxException failure) {
            throw new IllegalStateException("Found no jar of " + this, failure);
        }
    }
}
