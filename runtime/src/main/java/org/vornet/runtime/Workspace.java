package org.vornet.runtime;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The working memory of one call, which its thread uses again for the next, so that queries allocate nothing. No answer depends
 * on what an earlier call left there. A call from within a call, as from a filter or a consumer, gets memory of its own.
 *
 * <p>A thread holds it weakly. So it keeps neither a model, nor a caller's array, nor this library's class loader alive.
 */
public final class Workspace implements AutoCloseable {
    private static final ThreadLocal<WeakReference<Workspace>> OWN = new ThreadLocal<>();

    private @Nullable Object[] parts = {};
    private boolean isOpen;
    private @Nullable Workspace nested;

    private Workspace() {}

    /** Returns memory that is the caller's until it is closed. */
    public static Workspace open() {
        WeakReference<Workspace> reference = OWN.get();
        Workspace workspace = reference == null ? null : reference.get();
        if (workspace == null) {
            workspace = new Workspace();
            OWN.set(new WeakReference<>(workspace));
        }
        while (workspace.isOpen) {
            if (workspace.nested == null) {
                workspace.nested = new Workspace();
            }
            workspace = workspace.nested;
        }
        workspace.isOpen = true;
        return workspace;
    }

    /** Returns one part of this memory, which is made when it is first asked for. */
    @SuppressWarnings("unchecked") // Only its own scratch fills a slot.
    public <T> T get(Scratch<T> scratch) {
        Object part = scratch.slot < parts.length ? parts[scratch.slot] : null;
        return part != null ? (T) part : make(scratch);
    }

    private <T> T make(Scratch<T> scratch) {
        T part = scratch.maker.apply(this);
        parts = Arrays.copyOf(parts, Math.max(parts.length, scratch.slot + 1));
        parts[scratch.slot] = part;
        return part;
    }

    @Override
    public void close() {
        isOpen = false;
    }
}
