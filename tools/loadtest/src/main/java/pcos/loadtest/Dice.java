package pcos.loadtest;

import java.util.SplittableRandom;

/** Seeded chance. Each use has a stream of its own, so a change to one part of a scenario leaves the rest as it was. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed, String use) {
        random = new SplittableRandom(
                new SplittableRandom(seed).nextLong() ^ new SplittableRandom(use.hashCode()).nextLong());
    }

    /** From 0 up to 1. */
    double uniform() {
        return (random.nextLong() >>> 11) * 0x1.0p-53;
    }

    int below(int bound) {
        return (int) (uniform() * bound);
    }

    double exponential(double mean) {
        return -mean * StrictMath.log(1 - uniform());
    }

    double normal(double mean, double deviation) {
        return mean + deviation * StrictMath.sqrt(exponential(2)) * StrictMath.cos(2 * Math.PI * uniform());
    }

    byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
