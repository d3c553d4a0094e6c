package org.vornet.langchain4j;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.EmbeddingStoreWithFilteringIT;

class FilteringSuiteTest extends EmbeddingStoreWithFilteringIT {
    private final EmbeddingStore<TextSegment> store = new VornetEmbeddingStore<>();

    @Override
    protected EmbeddingStore<TextSegment> embeddingStore() {
        return store;
    }

    @Override
    protected EmbeddingModel embeddingModel() {
        return new LetterModel();
    }

    @Override
    protected boolean supportsContains() {
        return true;
    }
}
