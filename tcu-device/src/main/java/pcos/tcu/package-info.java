/** The Transmission Control Unit, its lines and the satellite computers on them. */
@NullMarked
package pcos.tcu;

import org.jspecify.annotations.NullMarked;
