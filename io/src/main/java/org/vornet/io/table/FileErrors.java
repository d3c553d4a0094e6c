package org.vornet.io.table;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** The wording that messages about files share. */
public final class FileErrors {
    private static final int CHARACTERS_SHOWN = 40;

    private FileErrors() {}

    /** Returns the cause of a failure in words, without the path that the JDK gives in their place. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason != null ? reason : failure.getClass().getSimpleName();
    }

    /** Quotes text from a file, cut short and without control characters. */
    public static String quote(String text) {
        return '"' + printable(text) + '"';
    }

    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < Math.min(text.length(), CHARACTERS_SHOWN); i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
        }
        return (text.length() > CHARACTERS_SHOWN ? shown.append("...") : shown).toString();
    }

    /** Returns "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
