/** Machine files in Hercules's syntax, and the building of a machine with its devices and their media from one. */
@NullMarked
package pcos.core.config;

import org.jspecify.annotations.NullMarked;
