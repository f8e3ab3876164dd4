/** OPEN, CLOSE and the sequential and partitioned access methods. Their record logic is guest code, in NUCSAM. */
@NullMarked
package pcos.supervisor.access;

import org.jspecify.annotations.NullMarked;
