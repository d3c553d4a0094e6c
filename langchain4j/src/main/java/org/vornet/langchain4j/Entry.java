package org.vornet.langchain4j;

import org.jspecify.annotations.Nullable;

/** What a store keeps beside an embedding. */
record Entry<Embedded>(String id, @Nullable Embedded embedded) {}
