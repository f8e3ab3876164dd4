package pcos.core.script;

import pcos.core.text.BadInputException;

/** What a command does. It throws {@link BadInputException} or {@link GuestFailure}, without the command's place. */
public interface Verb {
    void execute(Command command);
}
