/** Vornet as an embedding store of LangChain4j: {@link org.vornet.langchain4j.VornetEmbeddingStore}. */
@NullMarked
package org.vornet.langchain4j;

import org.jspecify.annotations.NullMarked;
