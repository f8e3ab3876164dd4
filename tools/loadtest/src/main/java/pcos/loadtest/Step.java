package pcos.loadtest;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pcos.core.text.CodePage;
import pcos.sysgen.GeneratedSystem;

/**
 * One request that a satellite makes.
 *
 * @param text what it sends, if not random bytes
 * @param name the file or label, in which {@code {n}} stands for the satellite's number
 * @param answer the answer that must come back, if the scenario states one
 * @param echoes whether the answer must be what was sent
 * @param think how long the satellite then works before its next step
 */
record Step(
        String service,
        int code,
        Quantity bytes,
        byte @Nullable [] text,
        String name,
        int argument,
        byte @Nullable [] answer,
        boolean echoes,
        Quantity think) {
    static final List<String> KEYS = List.of("service", "bytes", "text", "name", "argument", "answer", "think");
    static final String NUMBER = "{n}";

    private static final int LONGEST_NAME = 8;

    static Step of(Setting step, GeneratedSystem system) {
        Setting named = step.need("service");
        String wanted = named.text().strip().toUpperCase(Locale.ROOT);
        var service = named.checked(() -> system.service(wanted));
        int argument = (int) step.get("argument", 0L).integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
        if (step.has("text")) {
            step.forbid("and text both say what to send", "bytes");
        }
        boolean echoes = wanted.equals("ECHO") || wanted.equals("DISKECHO") || wanted.equals("FAULTY") && argument == 0;
        Setting answer = step.get("answer", echoes ? "echo" : "any");
        if (answer.isTable()) {
            answer.allow(List.of("text"));
        }
        return new Step(
                service.name(),
                service.code(),
                Quantity.bytes(step.get("bytes", 0L)),
                step.has("text") ? ebcdic(step.need("text")) : null,
                name(step.get("name", "")),
                argument,
                answer.isTable() ? ebcdic(answer.need("text")) : null,
                !answer.isTable() && answer.word(List.of("echo", "any")).equals("echo"),
                Quantity.time(step.get("think", 0L)));
    }

    String nameAt(int satellite) {
        return name.replace(NUMBER, Integer.toString(satellite));
    }

    private static String name(Setting setting) {
        String name = setting.text().toUpperCase(Locale.ROOT).replace("{N}", NUMBER);
        if (ebcdic(new Setting("name", name, setting.origin())).length > LONGEST_NAME) {
            throw setting.error("the name '" + setting.text() + "' is too long; use at most 8 characters");
        }
        return name;
    }

    private static byte[] ebcdic(Setting setting) {
        String text = Normalizer.normalize(setting.text(), Normalizer.Form.NFC);
        return setting.checked(() -> CodePage.CP037.encode(text));
    }
}
