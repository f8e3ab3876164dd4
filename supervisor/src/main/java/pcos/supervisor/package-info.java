/** MFT in Java. {@link pcos.supervisor.Supervisor} puts it behind a machine; the packages below are its parts, not an API. */
@NullMarked
package pcos.supervisor;

import org.jspecify.annotations.NullMarked;
