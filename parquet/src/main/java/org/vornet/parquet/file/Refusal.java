package org.vornet.parquet.file;

import java.io.IOException;
import org.vornet.io.table.FileErrors;

/** Why a part of a file cannot be read. Those who catch it know the column and the file, and add their names. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Refusal(String cause) {
        super(cause);
    }

    public static Refusal damaged(String cause) {
        return new Refusal("the Parquet data is damaged: " + cause);
    }

    /** Refuses the data as damaged unless a condition holds. */
    public static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw damaged(otherwise);
        }
    }

    /** Returns this refusal with the name of the column at fault. */
    public Refusal in(Leaf leaf) {
        return new Refusal("column " + FileErrors.printable(leaf.name()) + ": " + getMessage());
    }

    /** Returns this refusal as the fault of a file. */
    public IOException of(String file) {
        return new IOException(file + ": " + getMessage(), this);
    }
}
