package org.vornet.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.vornet.cli.command.Commands;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code vornet} command. Exit status 0 means done, 1 that {@code check} found a difference, 2 bad usage or input. */
@Command(
        name = "vornet",
        synopsisSubcommandLabel = "COMMAND",
        description = "Gives each query the value of its nearest sample, exactly: the Voronoi network of Wu and Xiu.",
        footerHeading = "%nExample:%n",
        footer = {
            "  vornet predict examples/samples.csv examples/queries.csv",
            "",
            "Each command has its own help: vornet predict --help"
        })
public final class Vornet {
    /** The exit status for bad usage or input. */
    static final int REFUSED = 2;

    static final List<String> COMMANDS = Commands.names();

    @Mixin(name = Terminal.MIXIN)
    final Terminal terminal;

    private final List<String> commands;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 1001,
            description = "Show this help.")
    boolean showsHelp;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    boolean showsVersion;

    /** Has every command. picocli's generator of shell completion calls this. */
    Vornet() {
        this(Terminal.ofProcess(), COMMANDS);
    }

    private Vornet(Terminal terminal, List<String> commands) {
        this.terminal = terminal;
        this.commands = commands;
    }

    @Spec
    void addCommands(CommandSpec spec) {
        for (String name : commands) {
            spec.addSubcommand(name, Commands.create(name));
        }
    }

    /** Runs a command and ends the process with its exit status. */
    public static void main(String[] args) {
        System.exit(runInProcess(args));
    }

    /** Runs a command on the process's own streams. */
    static int runInProcess(String[] args) {
        // picocli looks these converters up by reflection, which is slow, and no option has their types.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        return run(Terminal.ofProcess(), args);
    }

    /** Runs a command on the given streams, which stay open, and returns its exit status. Text is UTF-8. */
    public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        return run(Terminal.of(in, out, err), args);
    }

    private static int run(Terminal terminal, String[] args) {
        try {
            int status = execute(terminal, args);
            terminal.flush();
            return status;
        } catch (Terminal.ClosedPipe e) {
            return 0;
        } catch (ParameterException e) {
            terminal.error(usageMessage(e));
        } catch (IOException e) {
            terminal.error(message(e));
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof Terminal.ClosedPipe) {
                return 0;
            }
            terminal.error(message(Objects.requireNonNull(e.getCause())));
        } catch (IllegalArgumentException e) {
            terminal.error(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            terminal.error("the job does not fit in the Java heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; raise it with -Xmx in JAVA_OPTS, as in JAVA_OPTS=-Xmx8g");
        } catch (Exception e) {
            terminal.crash(e);
        }
        return REFUSED;
    }

    private static int execute(Terminal terminal, String[] args) throws Exception {
        if (args.length > 0 && args[0].equals("help")) {
            return execute(terminal, args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"});
        }
        Vornet vornet = new Vornet(terminal, commandsFor(args));
        CommandLine root = new CommandLine(vornet)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28);
        List<CommandLine> chain = root.parseArgs(args).asCommandLineList();
        CommandLine last = chain.get(chain.size() - 1);
        if (vornet.showsHelp) {
            terminal.print(last.getUsageMessage(Help.Ansi.OFF).stripTrailing());
        } else if (vornet.showsVersion) {
            terminal.print("vornet "
                    + Objects.requireNonNullElse(Vornet.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        } else if (last.getCommand() instanceof Callable<?> command) {
            return command.call() instanceof Integer status ? status : 0;
        } else {
            throw new IllegalArgumentException("a command is needed\n"
                    + root.getUsageMessage(Help.Ansi.OFF).stripTrailing());
        }
        return 0;
    }

    /** Reading a command's annotations takes longer than a small job, so only those that may be needed are set up. */
    private static List<String> commandsFor(String[] args) {
        if (args.length == 1 && args[0].equals("--version")) {
            return List.of();
        }
        return args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS;
    }

    private static String usageMessage(ParameterException e) {
        String message = String.valueOf(e.getMessage());
        if (e.getArgSpec() instanceof OptionSpec option
                && e.getValue() != null
                && option.auxiliaryTypes()[0].isEnum()) {
            message = option.longestName() + " takes " + Messages.either(option.completionCandidates()) + ", not "
                    + e.getValue();
        }
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            message += "\nDid you mean " + unmatched.getSuggestions().get(0) + "?";
        }
        return message + "\nSee " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
    }

    private static String message(IOException e) {
        if (e instanceof NoSuchFileException missing && missing.getReason() == null) {
            return missing.getFile() + ": no such file or folder";
        }
        if (e instanceof AccessDeniedException denied && denied.getReason() == null) {
            return denied.getFile() + ": permission denied";
        }
        return Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
}
