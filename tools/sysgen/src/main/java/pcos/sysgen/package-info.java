/** System generation: from system.toml to a volume with MFT and PCOS on it, and plants that boot from that volume. */
@NullMarked
package pcos.sysgen;

import org.jspecify.annotations.NullMarked;
