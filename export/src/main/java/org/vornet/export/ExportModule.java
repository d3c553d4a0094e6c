package org.vornet.export;

import org.vornet.runtime.OptionalModule;

/** Has this module resolved beside {@code org.vornet.io}, and geometry with it. */
public final class ExportModule implements OptionalModule {
    public ExportModule() {}
}
