package pcos.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The arrows between the modules point one way, and nothing of the host reaches a simulated machine. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/pcos/fixtures/"))
            .importPackages("pcos");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        var modules = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture();
        for (String name : List.of("core", "disk", "tcu", "asm", "supervisor", "sysgen", "loadtest", "debug", "cli")) {
            modules = modules.layer(name).definedBy("pcos." + name + "..");
        }
        modules.whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("disk")
                .mayOnlyAccessLayers("core")
                .whereLayer("tcu")
                .mayOnlyAccessLayers("core")
                .whereLayer("asm")
                .mayOnlyAccessLayers("core")
                .whereLayer("supervisor")
                .mayOnlyAccessLayers("core", "disk")
                .whereLayer("loadtest")
                .mayOnlyBeAccessedByLayers("debug", "cli")
                .whereLayer("debug")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLineParsesArgumentsOrPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("pcos.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "org.jline..")
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(PRODUCT);
    }

    @Test
    void aMachineKnowsNeitherTheHostsTimeNorUnseededChance() {
        noClasses()
                .that()
                .resideOutsideOfPackages("pcos.cli..", "pcos.core.script..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callConstructor(SplittableRandom.class)
                .check(PRODUCT);
    }

    @Test
    void theSupervisorHasNoThreadsAndReadsNoHostFile() {
        noClasses()
                .that()
                .resideInAPackage("pcos.supervisor..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.util.concurrent..")
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("CkdImage")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .check(PRODUCT);
    }
}
