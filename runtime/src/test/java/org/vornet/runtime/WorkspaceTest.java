package org.vornet.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;

class WorkspaceTest {
    private static final Scratch<int[]> PART = new Scratch<>(workspace -> new int[1]);

    @Test
    void aCallWithinACallHasMemoryOfItsOwnAndTheNextCallHasTheSame() {
        Workspace first = Workspace.open();
        int[] part = first.get(PART);
        try (Workspace nested = Workspace.open()) {
            assertThat(nested.get(PART)).isNotSameAs(part);
        }
        first.close();
        try (Workspace next = Workspace.open()) {
            assertThat(next).isSameAs(first);
            assertThat(next.get(PART)).isSameAs(part);
        }
    }

    @Test
    void aThreadDoesNotKeepItAlive() {
        WeakReference<int[]> part = use();
        System.gc();
        assertThat(part.get()).isNull();
    }

    private static WeakReference<int[]> use() {
        try (Workspace workspace = Workspace.open()) {
            return new WeakReference<>(workspace.get(PART));
        }
    }
}
