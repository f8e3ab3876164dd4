package pcos.core.config;

import pcos.core.device.CarriageTape;
import pcos.core.device.Printer1403;

/** A printer, its carriage tape and its listing. */
final class PrinterAttachment extends OutputAttachment {
    private final Printer1403 printer;
    private final int linesAMinute;

    PrinterAttachment(Installation installation, DeviceStatement statement) {
        super(installation);
        printer = installation
                .machine()
                .channels()
                .attach(statement.cuu(), port -> new Printer1403(port, installation.codePage()));
        linesAMinute = statement.type().equals("1403")
                ? Printer1403.MODEL_2_LINES_A_MINUTE
                : Printer1403.MODEL_N1_LINES_A_MINUTE;
        load(statement.arguments(), statement.folder());
    }

    @Override
    Runnable prepare(Options options) {
        int lines = options.number("lpp", 1, 256, CarriageTape.STANDARD_LENGTH);
        String holes = options.value("fcb");
        CarriageTape tape = holes == null ? CarriageTape.standard(lines) : CarriageTape.parse(holes, lines);
        options.ignore("lpi", "index", "optprint", "optbrowse", "fcbcheck", "nofcbcheck", "ascii");
        return () -> printer.load(this::write, tape, linesAMinute);
    }

    @Override
    void pressStart() {
        printer.pressStart();
    }
}
