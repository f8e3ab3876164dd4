package pcos.core.timing;

import java.util.Locale;

/** The rows of a timing table that are not instructions. */
enum Overhead {
    INDEX,
    PROGRAM_INTERRUPTION,
    EXTERNAL_INTERRUPTION,
    MACHINE_CHECK_INTERRUPTION,
    SELECTOR_INTERRUPTION,
    MULTIPLEXOR_INTERRUPTION,
    TIMER_UPDATE,
    SELECTOR_BYTE,
    MULTIPLEXOR_BYTE,
    MULTIPLEXOR_BURST_BYTE,
    SELECTOR_STOLEN_BYTE,
    MULTIPLEXOR_STOLEN_BYTE,
    SELECTOR_COMMAND_CHAIN,
    SELECTOR_DATA_CHAIN,
    MULTIPLEXOR_COMMAND_CHAIN,
    MULTIPLEXOR_DATA_CHAIN,
    AVERAGE_INSTRUCTION;

    /** As a table spells it. */
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The others pace something that repeats, which would never let the clock move if it took no time. */
    boolean mayBeZero() {
        return switch (this) {
            case INDEX, TIMER_UPDATE, SELECTOR_STOLEN_BYTE, MULTIPLEXOR_STOLEN_BYTE -> true;
            default -> false;
        };
    }
}
