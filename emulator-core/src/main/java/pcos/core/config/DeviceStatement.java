package pcos.core.config;

import java.nio.file.Path;
import java.util.List;
import pcos.core.text.BadInputException;

/**
 * One device of a machine file.
 *
 * @param type in upper case
 * @param arguments what follows the type
 * @param folder where relative file names start
 */
public record DeviceStatement(int cuu, String type, List<String> arguments, Path folder, String file, int line) {
    /** Gives an error the place of this statement, if it has one. */
    BadInputException locate(BadInputException error) {
        return line == 0 ? error : new BadInputException(file, line, String.valueOf(error.getMessage()));
    }
}
