package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import pcos.core.storage.Storage;
import pcos.core.time.Nanos;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;
import pcos.supervisor.SupervisorProbe;
import pcos.tcu.Request;
import pcos.tcu.TcuSettings;

/** A started plant on a Model 40, and what its tests want to see of it. */
final class Site implements SupervisorProbe, PlantProbe {
    static final GeneratedSystem STANDARD = Sysgen.generate(SystemConfig.standard());

    final Plant plant;
    final List<Request> offered = new ArrayList<>();
    final Map<Request, Long> attentionAt = new HashMap<>();
    final Map<Request, Long> startedAt = new LinkedHashMap<>();
    private final List<Integer> legs = new ArrayList<>();
    private final int messagesAtStart;
    private final List<Integer> holdingsAtStart;

    Site() {
        this(STANDARD);
    }

    Site(GeneratedSystem system) {
        this(system, system.config().tcu());
    }

    Site(GeneratedSystem system, TcuSettings settings) {
        plant = system.newPlant(Timing.of(Model.M40), settings).start();
        plant.supervisor().addProbe(this);
        plant.addProbe(this);
        messagesAtStart = plant.console().size();
        holdingsAtStart = holdings();
    }

    /** The sources follow as pairs of a file name and its text. */
    static GeneratedSystem generate(Path folder, String toml, String... sources) {
        try {
            for (int i = 0; i < sources.length; i += 2) {
                Files.writeString(folder.resolve(sources[i]), sources[i + 1]);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Sysgen.generate(SystemConfig.parse("system.toml", toml, folder));
    }

    static GeneratedSystem generate(String toml) {
        return generate(Path.of(""), toml);
    }

    /** An entry for the module whose source is NAME.asm. */
    static String module(String name, int code, String more) {
        return "[[modules]]\nname = '%s'\ncode = %d\nsource = '%s.asm'\n%s\n".formatted(name, code, name, more);
    }

    static byte[] random(int length, long seed) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    Request request(String service, byte[] data) {
        return new Request(plant.system().service(service).code(), data);
    }

    Request offer(int satellite, Request request) {
        offered.add(request);
        return plant.tcu().satellite(satellite).offer(request);
    }

    Request echo(int satellite, String service, int length) {
        byte[] data = random(length, offered.size());
        return offer(satellite, request(service, data).expecting(data));
    }

    Request ask(int satellite, String service, int argument) {
        return offer(satellite, request(service, new byte[0]).withArgument(argument));
    }

    /** Offers a request from satellite 1 and runs until it has ended. */
    Request call(String service, String name, byte[] data) {
        return served(offer(1, request(service, data).named(name)));
    }

    Request served(Request request) {
        runUntil(() -> request.fate() != Request.Fate.PENDING);
        return request;
    }

    /** Runs until every request has ended and the machine is quiet. */
    void settle() {
        assertThat(plant.settle(() -> offered.stream().noneMatch(each -> each.fate() == Request.Fate.PENDING)))
                .as("settled; the console says %s", messages())
                .isTrue();
    }

    void run(long nanos) {
        plant.machine().run(now() + nanos);
    }

    void runUntil(BooleanSupplier condition) {
        long limit = now() + 10 * Nanos.MINUTE;
        while (!condition.getAsBoolean() && now() < limit) {
            run(Nanos.MILLISECOND);
        }
        assertThat(condition.getAsBoolean())
                .as("came true; the console says %s", messages())
                .isTrue();
    }

    /** Gives the RTCP a command and returns its answer. */
    List<String> command(String text) {
        int before = messages().size();
        plant.command(text);
        runUntil(() -> messages().size() > before);
        run(Nanos.SECOND);
        return messages().subList(before, messages().size());
    }

    /** Runs a job of one step to its end. */
    void job(String... step) {
        List<String> cards = new ArrayList<>(List.of("//JOB1 JOB"));
        cards.addAll(List.of(step));
        int before = messages().size();
        plant.submit(cards);
        runUntil(() -> messages().stream().skip(before).anyMatch(line -> line.contains("JOB1 ENDED")));
    }

    long now() {
        return plant.machine().clock().now();
    }

    Storage storage() {
        return plant.machine().storage();
    }

    int word(String field) {
        return plant.rtcp().word(field);
    }

    /** Those since start-up. */
    List<String> messages() {
        List<String> all = plant.console();
        return all.subList(messagesAtStart, all.size());
    }

    long startTime(Request request) {
        return startedAt.get(request) - attentionAt.get(request);
    }

    /** The legs from the first attention to the next leg 11. */
    String path() {
        return legs.subList(0, legs.indexOf(11) + 1).stream()
                .map(String::valueOf)
                .collect(Collectors.joining("-"))
                .replace("-1-", "+1-");
    }

    void forgetPath() {
        legs.clear();
    }

    /** Every slot, work area, set, RQE and supervisor block is where it was after start-up. */
    void assertAllIsBack() {
        settle();
        assertThat(holdings()).isEqualTo(holdingsAtStart);
    }

    private List<Integer> holdings() {
        int pool = plant.rtcp().freeBytes();
        int users = 0;
        for (int smt = word("RTSMT1"); smt != 0; smt = storage().word(smt)) {
            int area = smt + RtcpLayout.of("SMTAREA");
            pool += storage().word(area + RtcpLayout.of("EXHIGH")) - storage().word(area + RtcpLayout.of("EXLOW"));
            users += storage().word(smt + RtcpLayout.of("SMTUSERS"));
        }
        int sets = 0;
        for (int fd = word("RTPOLLFD"); fd != 0; fd = storage().word(fd)) {
            int first = storage().addressAt(fd + RtcpLayout.of("FDFREE"));
            boolean any = storage().halfword(fd + RtcpLayout.of("FDSETS")) > 0;
            for (int set = any ? first : 0; set != 0; set = storage().addressAt(set + RtcpLayout.of("SETNEXT"))) {
                sets++;
            }
        }
        int slots = 0;
        for (int slot = word("RTFREEQ"); slot != 0; slot = storage().word(slot + RtcpLayout.of("SLNEXT"))) {
            slots++;
        }
        return List.of(
                pool,
                users,
                sets,
                slots,
                plant.rtcp().freeSlots(),
                plant.rtcp().waiting() + plant.rtcp().active(),
                plant.supervisor().rqesInUse(),
                plant.supervisor().freeStorage(1),
                plant.supervisor().freeQueueArea(0),
                plant.supervisor().freeQueueArea(1));
    }

    @Override
    public void io(int cuu, long csw) {
        if (cuu == 0x260 && (csw & 0x8000_0000L) != 0 && plant.tcu().buffered() != null) {
            attentionAt.putIfAbsent(plant.tcu().buffered(), now());
        }
    }

    @Override
    public void leg(int leg) {
        if (legs.size() < 100) {
            legs.add(leg);
        }
    }

    @Override
    public void started(Request request) {
        startedAt.put(request, now());
    }
}
