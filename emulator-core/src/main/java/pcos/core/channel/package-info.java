/** The multiplexor and selector channels, and the interface between them and a device. */
@NullMarked
package pcos.core.channel;

import org.jspecify.annotations.NullMarked;
