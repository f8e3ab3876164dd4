package pcos.sysgen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import pcos.asm.link.LoadModule;
import pcos.core.Machine;
import pcos.supervisor.SupervisorProbe;
import pcos.tcu.Request;
import pcos.tcu.Tcu;

/** Tells {@link PlantProbe}s what happens, from watches on SM entry points and on a few of the RTCP's labels. */
final class RequestWatch implements SupervisorProbe {
    private static final int SLOT_REGISTER = 11;
    private static final int SMT_REGISTER = 3;

    private record Watch(int address, Runnable action) {}

    private final Machine machine;
    private final Tcu tcu;
    private final GeneratedSystem system;
    private final List<PlantProbe> probes = new ArrayList<>();
    private final List<Watch> watches = new ArrayList<>();
    private final Map<Integer, Long> diskSince = new HashMap<>();
    private final Map<Integer, Long> awaitingSince = new HashMap<>();
    private final int satelliteOffset = RtcpLayout.of("SLSAT");

    RequestWatch(Machine machine, Tcu tcu, GeneratedSystem system) {
        this.machine = machine;
        this.tcu = tcu;
        this.system = system;
    }

    void add(PlantProbe probe) {
        probes.add(probe);
    }

    @Override
    public void loaded(String module, int address, int length) {
        unloaded(module, address, length);
        if (module.equals("RTCP")) {
            LoadModule rtcp = Objects.requireNonNull(system.programs().get(module));
            watch(address + rtcp.addressOf("FETCHGO"), () -> tell(fetchSlot(), PlantProbe::fetching));
            watch(address + rtcp.addressOf("FETCHEND"), () -> tell(fetchSlot(), PlantProbe::fetched));
            watch(
                    address + rtcp.addressOf("CHAINIO"),
                    () -> diskSince.put(slot(), machine.clock().now()));
            watch(address + rtcp.addressOf("CHAINEND"), () -> {
                long since = diskSince.getOrDefault(slot(), machine.clock().now());
                tell(slot(), (probe, request) -> probe.diskWait(request, since));
            });
            watch(
                    address + rtcp.addressOf("AWAIT"),
                    () -> awaitingSince.put(slot(), machine.clock().now()));
            watch(address + rtcp.addressOf("OPENLOCK"), this::resumed);
            watch(address + rtcp.addressOf("BORROWED"), this::resumed);
        } else if (system.config().modules().stream()
                .anyMatch(spec -> spec.name().equals(module))) {
            watch(address, () -> tell(slot(), PlantProbe::started));
        }
    }

    /** The RTCP drops an SM without a word, so a watch lasts until something else is loaded there. */
    @Override
    public void unloaded(String module, int address, int length) {
        for (Watch watch : List.copyOf(watches)) {
            if (watch.address() >= address && watch.address() < address + length) {
                machine.cpu().unwatchAddress(watch.address(), watch.action());
                watches.remove(watch);
            }
        }
    }

    private void resumed() {
        Long since = awaitingSince.remove(slot());
        if (since != null) {
            tell(slot(), (probe, request) -> probe.fileWait(request, since));
        }
    }

    private void watch(int address, Runnable action) {
        watches.add(new Watch(address, action));
        machine.cpu().watchAddress(address, action);
    }

    private int slot() {
        return machine.cpu().gpr(SLOT_REGISTER);
    }

    private int fetchSlot() {
        return machine.storage().word(machine.cpu().gpr(SMT_REGISTER) + RtcpLayout.of("SMTSLOT"));
    }

    private void tell(int slot, BiConsumer<PlantProbe, Request> event) {
        if (slot <= 0 || !machine.storage().contains(slot + satelliteOffset, 2)) {
            return;
        }
        int satellite = machine.storage().byteAt(slot + satelliteOffset);
        int sequence = machine.storage().byteAt(slot + satelliteOffset + 1);
        Request request = satellite < 1 || satellite > tcu.settings().satellites()
                ? null
                : tcu.satellite(satellite).request(sequence);
        if (request != null) {
            probes.forEach(probe -> event.accept(probe, request));
        }
    }
}
