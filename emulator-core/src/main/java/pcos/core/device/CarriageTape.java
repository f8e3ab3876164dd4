package pcos.core.device;

import pcos.core.text.BadInputException;

/** The loop of paper tape that tells a 1403 where the lines of its form are. Lines and channels count from 1. */
public final class CarriageTape {
    public static final int STANDARD_LENGTH = 66;

    private static final int CHANNELS = 12;
    private static final int LONGEST = 256;
    private static final String STANDARD_HOLES = "1,7,13,19,25,31,37,43,63,49,55,61";

    private final int[] holes;
    private final boolean signalsOverflow;

    private CarriageTape(int lines, boolean signalsOverflow) {
        if (lines < 1 || lines > LONGEST) {
            throw new BadInputException("a form has 1 to " + LONGEST + " lines, not " + lines);
        }
        this.holes = new int[lines + 1];
        this.signalsOverflow = signalsOverflow;
    }

    /** Hercules's tape. As there, a program can skip to channels 9 and 12 but is not told when it passes them. */
    public static CarriageTape standard(int lines) {
        CarriageTape tape = new CarriageTape(lines, false);
        String[] numbers = STANDARD_HOLES.split(",");
        for (int channel = 1; channel <= CHANNELS; channel++) {
            int line = Integer.parseInt(numbers[channel - 1]);
            tape.punch(line <= lines ? line : 0, channel);
        }
        return tape;
    }

    /** From {@code LINE:CHANNEL,...}, or from the lines of channels 1, 2 and so on, with 0 for none. */
    public static CarriageTape parse(String text, int lines) {
        CarriageTape tape = new CarriageTape(lines, true);
        String[] entries = text.split(",", -1);
        for (int i = 0; i < entries.length; i++) {
            if (!entries[i].matches(text.contains(":") ? "\\d{1,3}:\\d{1,3}" : "\\d{1,3}")) {
                throw new BadInputException("'" + text + "' is not a carriage tape; write fcb=LINE:CHANNEL,...");
            }
            String[] pair = entries[i].split(":");
            tape.punch(Integer.parseInt(pair[0]), pair.length == 2 ? Integer.parseInt(pair[1]) : i + 1);
        }
        return tape;
    }

    private void punch(int line, int channel) {
        if (channel < 1 || channel > CHANNELS) {
            throw new BadInputException("a carriage tape has channels 1 to 12, not " + channel);
        }
        if (line > length()) {
            throw new BadInputException("line " + line + " is past the form's " + length() + " lines; set lpp=");
        }
        holes[line] |= 1 << channel;
    }

    int length() {
        return holes.length - 1;
    }

    int lineAfter(int line, int spaced) {
        return (line - 1 + spaced) % length() + 1;
    }

    boolean isPunched(int line, int channel) {
        return (holes[line] & 1 << channel) != 0;
    }

    boolean signals(int line, int channel) {
        return signalsOverflow && isPunched(line, channel);
    }

    /** Lines to the next hole in the channel, or 0 if it has none. */
    int distance(int line, int channel) {
        for (int spaced = 1; spaced <= length(); spaced++) {
            if (isPunched(lineAfter(line, spaced), channel)) {
                return spaced;
            }
        }
        return 0;
    }
}
