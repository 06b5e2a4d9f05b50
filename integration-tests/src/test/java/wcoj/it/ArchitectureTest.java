package wcoj.it;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the bottom up. A package may use its own layer, without a cycle, and those below. */
    private static final List<List<String>> CORE_LAYERS = List.of(
            List.of("memory", "parallel", "pattern"),
            List.of("store.succinct"),
            List.of("store.ring"),
            List.of("store.index"),
            List.of("structure.trie", "structure.rank"),
            List.of("structure.layout", "structure.qdag"),
            List.of("relation.dictionary", "relation.triejoin"),
            List.of("api"),
            List.of("graph.cache", "graph.plan"),
            List.of("graph.intersect"),
            List.of("graph.join"),
            List.of("graph.count", "graph.path"),
            List.of("graph.engine"));

    private static final List<String> MODULES = List.of("core", "mirror", "gremlin", "procedures", "plugin");

    private static final DescribedPredicate<JavaClass> KERNEL =
            resideInAnyPackage("org.neo4j.kernel..", "org.neo4j.internal..", "org.neo4j.storageengine..");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/wcoj/shaded/"))
            .importPackages("wcoj");

    @Test
    void modulesDependDownwards() {
        assertLayers("wcoj.", MODULES.stream().map(List::of).toList());
    }

    @Test
    void corePackagesDependDownwards() {
        assertLayers("wcoj.core.", CORE_LAYERS);
    }

    @Test
    void corePackagesHaveNoCycles() {
        slices().matching("wcoj.core.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void mirrorPackagesHaveNoCycles() {
        slices().matching("wcoj.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT.that(resideInAnyPackage("wcoj.mirror..")));
    }

    @Test
    void coreKnowsNoHost() {
        noClasses()
                .that()
                .resideInAPackage("wcoj.core..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.neo4j..", "org.apache.tinkerpop.."))
                .check(PRODUCT);
    }

    @Test
    void onlyTheMirrorTouchesTheKernel() {
        DescribedPredicate<JavaClass> forPlugins = resideInAnyPackage(
                        "org.neo4j.kernel.extension..", "org.neo4j.kernel.lifecycle")
                .or(name("org.neo4j.internal.kernel.api.procs.ProcedureCallContext"));
        noClasses()
                .that()
                .resideOutsideOfPackage("wcoj.mirror..")
                .should()
                .dependOnClassesThat(KERNEL.and(not(forPlugins)))
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .filteredOn(javaPackage -> !javaPackage.isAnnotatedWith(NullMarked.class))
                .isEmpty();
    }

    /** Every class under the prefix must have its place. A package that only groups others needs none. */
    private static void assertLayers(String prefix, List<List<String>> layers) {
        assertThat(PRODUCT.stream().filter(type -> type.getName().startsWith(prefix)))
                .isNotEmpty()
                .filteredOn(type -> !type.getSimpleName().equals("package-info"))
                .filteredOn(not(resideInAnyPackage(packages(prefix, layers))))
                .isEmpty();
        for (int upper = 1; upper < layers.size(); upper++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(prefix, layers.subList(0, upper)))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(packages(prefix, List.of(layers.get(upper)))))
                    .check(PRODUCT);
        }
    }

    private static String[] packages(String prefix, List<List<String>> layers) {
        Stream<String> names = layers.stream().flatMap(List::stream);
        return names.map(name -> prefix + name + "..").toArray(String[]::new);
    }
}
