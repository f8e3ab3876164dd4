/** Program management: finding modules in libraries, fetching them, and passing control between them. */
@NullMarked
package pcos.supervisor.program;

import org.jspecify.annotations.NullMarked;
