package pcos.core.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** A reversible mapping between the 256 EBCDIC codes and 256 characters. */
public final class CodePage {
    /** Code page 037. The JDK's IBM037 gives two codes the same character, so it cannot be reversed. */
    public static final CodePage CP037 = new CodePage(HexFormat.of()
            .parseHex("000102039C09867F978D8E0B0C0D0E0F101112139D8508871819928F1C1D1E1F"
                    + "80818283840A171B88898A8B8C050607909116939495960498999A9B14159E1A"
                    + "20A0E2E4E0E1E3E5E7F1A22E3C282B7C26E9EAEBE8EDEEEFECDF21242A293BAC"
                    + "2D2FC2C4C0C1C3C5C7D1A62C255F3E3FF8C9CACBC8CDCECFCC603A2340273D22"
                    + "D8616263646566676869ABBBF0FDFEB1B06A6B6C6D6E6F707172AABAE6B8C6A4"
                    + "B57E737475767778797AA1BFD0DDDEAE5EA3A5B7A9A7B6BCBDBE5B5DAFA8B4D7"
                    + "7B414243444546474849ADF4F6F2F3F57D4A4B4C4D4E4F505152B9FBFCF9FAFF"
                    + "5CF7535455565758595AB2D4D6D2D3D530313233343536373839B3DBDCD9DA9F"));

    public static final byte BLANK = 0x40;

    private static final List<String> NAMES =
            List.of("037", "037v2", "273", "277", "278", "280", "284", "285", "297", "500", "1047", "1140");

    private final String characters;
    private final int[] latin1Codes = new int[256];

    private CodePage(byte[] latin1ByCode) {
        this(new String(latin1ByCode, StandardCharsets.ISO_8859_1));
    }

    private CodePage(String characters) {
        this.characters = characters;
        Arrays.setAll(latin1Codes, characters::indexOf);
    }

    /** By IBM's number, such as 037, 500 or 1047. */
    public static CodePage named(String name) {
        if (!NAMES.contains(name)) {
            throw new BadInputException("there is no code page " + name + "; use one of " + String.join(", ", NAMES));
        }
        char[] characters = CP037.characters.toCharArray();
        if (name.equals("037v2")) {
            swap(characters, 0xAD, 0xBA); // the brackets, where 1047 has them
            swap(characters, 0xBD, 0xBB);
        } else if (!name.equals("037")) {
            // The control codes are the same on every page; the JDK's cannot be reversed.
            byte[] graphics = new byte[0xFF - BLANK];
            for (int i = 0; i < graphics.length; i++) {
                graphics[i] = (byte) (BLANK + i);
            }
            Charset page = Charset.forName(name.equals("1140") ? "IBM01140" : "IBM" + name);
            new String(graphics, page).getChars(0, graphics.length, characters, BLANK);
        }
        return new CodePage(new String(characters));
    }

    private static void swap(char[] characters, int one, int other) {
        char kept = characters[one];
        characters[one] = characters[other];
        characters[other] = kept;
    }

    /** The character's code, or -1 if it has none. */
    public int codeOf(char character) {
        return character < 256 ? latin1Codes[character] : characters.indexOf(character);
    }

    public char characterOf(int code) {
        return characters.charAt(code & 0xFF);
    }

    public byte[] encode(String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            int code = codeOf(text.charAt(i));
            if (code < 0) {
                throw new BadInputException("U+%04X has no EBCDIC code; replace it".formatted(text.codePointAt(i)));
            }
            bytes[i] = (byte) code;
        }
        return bytes;
    }

    /** The text in a field of this width, padded with blanks or cut. */
    public byte[] encode(String text, int width) {
        byte[] field = Arrays.copyOf(encode(text), width);
        Arrays.fill(field, Math.min(text.length(), width), width, BLANK);
        return field;
    }

    /** Each line in a field of this width, as on cards. */
    public byte[] encode(List<String> lines, int width) {
        ByteBuffer fields = ByteBuffer.allocate(lines.size() * width);
        lines.forEach(line -> fields.put(encode(line, width)));
        return fields.array();
    }

    /** A field that holds a name, without the blanks around it. */
    public String name(byte[] field) {
        return printable(field, 0, field.length).strip();
    }

    public String decode(byte[] bytes) {
        return decode(bytes, 0, bytes.length);
    }

    public String decode(byte[] bytes, int offset, int length) {
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = characterOf(bytes[offset + i]);
        }
        return new String(text);
    }

    /** As on paper: a control code leaves a blank, so guest text cannot steer a terminal. */
    public String printable(byte[] bytes, int offset, int length) {
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            char character = characterOf(bytes[offset + i]);
            text[i] = Character.isISOControl(character) ? ' ' : character;
        }
        return new String(text);
    }
}
