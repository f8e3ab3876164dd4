/** The 2841 control unit, its 2311 drives, and the packs on them, which are images in Hercules's CKD format. */
@NullMarked
package pcos.disk;

import org.jspecify.annotations.NullMarked;
