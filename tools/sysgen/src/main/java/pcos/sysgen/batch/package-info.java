/** One program or job on an MFT of its own, with host files for data sets: what {@code pcos run} does. */
@NullMarked
package pcos.sysgen.batch;

import org.jspecify.annotations.NullMarked;
