package pcos.core.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A fault in what the user gave us. Its message is one line: {@code file:line: what is wrong; what to do}. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String file, int line, String message) {
        super(file + ":" + line + ": " + message);
    }

    /** Puts a failed file operation in plain words. The verb is "read" or "write". */
    public static BadInputException cannot(String verb, Path file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or directory; check the name";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied; check its owner and mode";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        }
        BadInputException error = new BadInputException(file + ": cannot " + verb + ": " + reason);
        error.initCause(cause);
        return error;
    }
}
