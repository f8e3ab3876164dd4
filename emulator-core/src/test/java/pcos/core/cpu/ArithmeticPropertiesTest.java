package pcos.core.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pcos.core.Rig;

/** The arithmetic that is done in longs, against the same in BigInteger. */
class ArithmeticPropertiesTest {
    private static final int CASES = 10_000;

    private final Rig rig = new Rig();
    private final Random random = new Random(360);

    @Test
    void decimalSumsOfAnyLength() {
        for (int i = 0; i < CASES; i++) {
            int length1 = 1 + random.nextInt(16);
            int length2 = 1 + random.nextInt(16);
            BigInteger first = number(2 * length1 - 1);
            BigInteger second = number(2 * length2 - 1);
            decimal("F9", length1, length2, first, second);
            assertThat(conditionCode()).isEqualTo(code(first.compareTo(second)));
            decimal("FB", length1, length2, first, second);
            BigInteger difference = first.subtract(second);
            assertThat(rig.hex(0x800, length1)).isEqualTo(packed(difference, difference.signum() < 0, length1));
            assertThat(conditionCode()).isEqualTo(fits(difference, length1) ? code(difference.signum()) : 3);
        }
    }

    @Test
    void decimalProductsAndQuotientsOfAnyLength() {
        for (int i = 0; i < CASES; i++) {
            int length2 = 1 + random.nextInt(8);
            int length = 1 + random.nextInt(16 - length2);
            BigInteger first = number(2 * length - 1);
            BigInteger second = number(2 * length2 - 1);
            assertThat(decimal("FC", length + length2, length2, first, second)).isZero();
            boolean negative = first.signum() < 0 != second.signum() < 0;
            assertThat(rig.hex(0x800, length + length2))
                    .isEqualTo(packed(first.multiply(second), negative, length + length2));

            BigInteger dividend = random.nextBoolean()
                    ? number(2 * (length + length2) - 1)
                    : first.multiply(second).subtract(BigInteger.valueOf(i % 2));
            int check = decimal("FD", length + length2, length2, dividend, second);
            if (second.signum() == 0 || !fits(dividend.divide(second), length)) {
                assertThat(check).isEqualTo(ProgramCheck.DECIMAL_DIVIDE.code());
            } else {
                assertThat(rig.hex(0x800, length + length2))
                        .isEqualTo(packed(dividend.divide(second), dividend.signum() < 0 != second.signum() < 0, length)
                                + packed(dividend.remainder(second), dividend.signum() < 0, length2));
            }
        }
    }

    @Test
    void longProductsAndQuotientsAreTruncated() {
        for (int i = 0; i < CASES; i++) {
            long first = fraction();
            long second = fraction();
            BigInteger product = BigInteger.valueOf(first).multiply(BigInteger.valueOf(second));
            assertThat(floating("2C02", first, second)).isEqualTo(leadingDigits(product));
            BigInteger quotient = BigInteger.valueOf(first).shiftLeft(120).divide(BigInteger.valueOf(second));
            assertThat(floating("2D02", first, second)).isEqualTo(leadingDigits(quotient));
        }
    }

    @Test
    void overlappingFieldsBehaveAsIfMovedAByteAtATime() {
        for (int i = 0; i < CASES; i++) {
            byte[] model = new byte[128];
            random.nextBytes(model);
            rig.storage.write(0x800, model);
            int length = 1 + random.nextInt(64);
            int to = random.nextInt(20);
            int from = random.nextInt(20);
            boolean moves = random.nextBoolean();
            rig.execute("%s%02X08%02X08%02X".formatted(moves ? "D2" : "D7", length - 1, to, from));
            for (int at = 0; at < length; at++) {
                model[to + at] = (byte) (moves ? model[from + at] : model[to + at] ^ model[from + at]);
            }
            assertThat(rig.storage.read(0x800, 128)).isEqualTo(model);
        }
    }

    private long fraction() {
        return Math.max(
                1, (random.nextInt(4) == 0 ? -1L << random.nextInt(60) : random.nextLong()) >>> 8 + random.nextInt(12));
    }

    private long floating(String code, long first, long second) {
        rig.cpu.setFpr(0, 0x40L << 56 | first);
        rig.cpu.setFpr(2, 0x40L << 56 | second);
        rig.execute(code);
        return rig.cpu.fpr(0) & HexFloat.FRACTION;
    }

    private static long leadingDigits(BigInteger value) {
        return Long.parseLong((value.toString(16) + "0".repeat(14)).substring(0, 14), 16);
    }

    /** Rich in nines and zeros, where the carries are. */
    private BigInteger number(int mostDigits) {
        String alphabet = List.of("0123456789", "9", "09", "0001").get(random.nextInt(4));
        StringBuilder digits = new StringBuilder(random.nextBoolean() ? "-0" : "0");
        for (int left = random.nextBoolean() ? mostDigits : 1 + random.nextInt(mostDigits); left > 0; left--) {
            digits.append(alphabet.charAt(random.nextInt(alphabet.length())));
        }
        return new BigInteger(digits.toString());
    }

    private int decimal(String code, int length1, int length2, BigInteger first, BigInteger second) {
        rig.put(0x800, packed(first, first.signum() < 0, length1))
                .put(0x900, packed(second, second.signum() < 0, length2));
        return rig.execute(code + HexFormat.of().toHexDigits((byte) (length1 - 1 << 4 | length2 - 1)) + "08000900");
    }

    private static String packed(BigInteger value, boolean negative, int length) {
        String text = "0".repeat(32) + value.abs() + (negative ? "D" : "C");
        return text.substring(text.length() - 2 * length);
    }

    private static boolean fits(BigInteger value, int length) {
        return value.abs().toString().length() < 2 * length;
    }

    private static int code(int signum) {
        return signum == 0 ? 0 : signum < 0 ? 1 : 2;
    }

    private int conditionCode() {
        return (int) rig.cpu.psw() >> 28 & 3;
    }
}
