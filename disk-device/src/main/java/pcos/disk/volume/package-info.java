/**
 * What OS/360 keeps on a pack: the label, the VTOC, and sequential and partitioned data sets. {@link
 * pcos.disk.volume.Volume} works on a whole image from the host. The views of a label, a DSCB and a directory block
 * work on bytes, wherever they came from.
 */
@NullMarked
package pcos.disk.volume;

import org.jspecify.annotations.NullMarked;
