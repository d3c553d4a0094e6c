package org.vornet.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The list of commands. A class {@code NameCommand} is the command {@code name}. */
public final class Commands {
    private static final List<Class<? extends Callable<Integer>>> ALL = List.of(
            PredictCommand.class,
            NearestCommand.class,
            ScoreCommand.class,
            CheckCommand.class,
            BenchCommand.class,
            FitCommand.class,
            InfoCommand.class,
            CellsCommand.class,
            MeanCommand.class,
            BoundCommand.class,
            GridCommand.class,
            ExportCommand.class,
            PaperCommand.class);

    private Commands() {}

    /** Returns the commands' names, in the order of the help. */
    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (Class<?> type : ALL) {
            names.add(type.getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT));
        }
        return names;
    }

    /** Sets up one of the commands, with the style of help that all share. */
    public static CommandLine create(String name) {
        CommandLine command = new CommandLine(ALL.get(names().indexOf(name)));
        UsageMessageSpec help = command.getCommandSpec().usageMessage();
        help.sortOptions(false)
                .abbreviateSynopsis(true)
                .footerHeading(help.footer().length > 1 ? "%nExamples:%n" : "%nExample:%n");
        return command;
    }
}
