package pcos.supervisor.data;

/** Carriage control: ASA's characters, which move the paper before a line, and the 1403's codes, which do so after. */
public final class Carriage {
    /** With a motion, the command that makes it without printing. */
    public static final int AT_ONCE = 0x03;

    private static final String SPACES = "+ 0-";
    private static final String CHANNELS = "123456789ABC";

    private Carriage() {}

    public static boolean hasControl(int recfm) {
        return (recfm & 0x06) != 0;
    }

    public static boolean isAsa(int recfm) {
        return (recfm & 0x04) != 0;
    }

    /** The high five bits of a 1403's command. An unknown character spaces once. */
    public static int motion(char asa) {
        int channel = CHANNELS.indexOf(asa) + 1;
        int lines = SPACES.indexOf(asa);
        return channel > 0 ? 0x80 | channel << 3 : (lines < 0 ? 1 : lines) << 3;
    }

    /** The character that moves the paper as a machine code does. */
    public static char asa(int code) {
        int motion = code >> 3 & 15;
        return code < 0x80 ? SPACES.charAt(motion & 3) : CHANNELS.charAt(Math.max(1, Math.min(12, motion)) - 1);
    }
}
