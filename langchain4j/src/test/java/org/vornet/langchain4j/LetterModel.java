package org.vornet.langchain4j;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.output.Response;
import java.util.List;

/** Embeds a text as the counts of its letters, so that the suites need neither a trained model nor a network. */
final class LetterModel implements EmbeddingModel {
    @Override
    public Response<List<Embedding>> embedAll(List<TextSegment> segments) {
        return Response.from(segments.stream().map(LetterModel::count).toList());
    }

    private static Embedding count(TextSegment segment) {
        float[] counts = new float[64];
        segment.text().chars().forEach(letter -> counts[letter % counts.length]++);
        Embedding embedding = Embedding.from(counts);
        embedding.normalize();
        return embedding;
    }
}
