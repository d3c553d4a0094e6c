package org.vornet.model.eval;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;

/** This package's part of a workspace. Arrays grow as they are needed. */
final class Memory {
    static final Scratch<Memory> OWN = new Scratch<>(Memory::new);

    final Workspace workspace;
    final Chunk chunk;
    final MemberList neighbours = new MemberList();

    /** For a query whose 1 to 3 coordinates come one by one. */
    final double[][] points = {new double[1], new double[2], new double[3]};

    double[] mapped = {};
    int[] winners = {};
    int[] rows = {};
    double[] numbers = {};
    final PairBlock pairs = new PairBlock();

    private Memory(Workspace workspace) {
        this.workspace = workspace;
        chunk = new Chunk(this);
    }
}
