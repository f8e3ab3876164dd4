package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pcos.core.text.CodePage;
import pcos.tcu.Request;

/** Builds the module of docs/service-modules.md from the page itself. */
class TutorialTest {
    @TempDir
    Path folder;

    private final String page = Files.readString(Path.of(System.getProperty("pcos.root"), "docs/service-modules.md"));

    TutorialTest() throws IOException {}

    private String block(String language) {
        return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private Site site(String source) throws IOException {
        Project.write(folder);
        String toml = Files.readString(folder.resolve("system.toml")) + block("toml");
        return new Site(Site.generate(folder, toml, "limit.asm", source));
    }

    @Test
    void theModulePassesAndFailsParts() throws IOException {
        Site site = site(block("asm"));
        byte[] readings = new byte[600];
        readings[512] = 90;
        for (int limit = 89; limit <= 90; limit++) {
            Request request =
                    site.served(site.offer(1, site.request("LIMIT", readings).withArgument(limit)));
            assertThat(CodePage.CP037.decode(request.answer())).isEqualTo(limit == 90 ? "PASS" : "FAIL");
        }
    }

    @Test
    void theMistakeGivesTheMessageThatThePageShows() throws IOException {
        Site site = site(block("asm").replace("PASS     SMREPLY", "PASS     DC    H'0'\n         SMREPLY"));
        site.ask(13, "LIMIT", 0);
        site.settle();
        assertThat(page).contains(site.messages().get(0));
    }
}
