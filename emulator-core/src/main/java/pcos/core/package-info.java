/** A whole System/360: storage, CPU, clock and channels. It knows nothing of any operating system. */
@NullMarked
package pcos.core;

import org.jspecify.annotations.NullMarked;
