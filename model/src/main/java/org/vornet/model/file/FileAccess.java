package org.vornet.model.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;

/**
 * Work on a file's channel, which an interrupt would close. An interrupt from before the work is set aside and kept for the caller,
 * so that a host can still save while it shuts down. One that comes during the work ends it, with a message.
 */
@FunctionalInterface
interface FileAccess<T> {
    T run() throws IOException;

    /** Takes what is done to the file, such as {@code "saved"}. */
    static <T> T run(Path file, String done, FileAccess<T> work) throws IOException {
        boolean wasInterrupted = Thread.interrupted();
        try {
            return work.run();
        } catch (ClosedChannelException e) {
            IOException told = new InterruptedIOException(file + " was not " + done + ": the thread was interrupted");
            told.initCause(e);
            throw told;
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
