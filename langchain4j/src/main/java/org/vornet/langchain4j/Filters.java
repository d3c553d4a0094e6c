package org.vornet.langchain4j;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThan;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsIn;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThan;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.logical.And;
import dev.langchain4j.store.embedding.filter.logical.Or;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * LangChain4j's comparisons copy all of a segment's metadata to read one value, which is most of a search among few rows. So each
 * is screened: a segment whose value is plainly out of range is turned away, and the filter itself decides the rest.
 */
final class Filters {
    private Filters() {}

    /** Returns the filter's test. A user's subclass may mean something else, so it is left as it is. */
    static Predicate<Metadata> test(Filter filter) {
        if (!filter.getClass().getPackageName().startsWith(Filter.class.getPackageName())) {
            return filter::test;
        }
        if (filter instanceof And both) {
            return test(both.left()).and(test(both.right()));
        }
        if (filter instanceof Or either) {
            return test(either.left()).or(test(either.right()));
        }
        Predicate<Metadata> screen = screen(filter);
        return metadata -> mayPass(screen, metadata) && filter.test(metadata);
    }

    private static boolean mayPass(Predicate<Metadata> screen, Metadata metadata) {
        try {
            return screen.test(metadata);
        } catch (RuntimeException ofAnotherType) {
            return true; // The filter reports it.
        }
    }

    private static Predicate<Metadata> screen(Filter filter) {
        if (filter instanceof IsEqualTo is) {
            return between(is.key(), is.comparisonValue(), is.comparisonValue());
        }
        if (filter instanceof IsLessThan is) {
            return between(is.key(), null, is.comparisonValue());
        }
        if (filter instanceof IsLessThanOrEqualTo is) {
            return between(is.key(), null, is.comparisonValue());
        }
        if (filter instanceof IsGreaterThan is) {
            return between(is.key(), is.comparisonValue(), null);
        }
        if (filter instanceof IsGreaterThanOrEqualTo is) {
            return between(is.key(), is.comparisonValue(), null);
        }
        return filter instanceof IsIn is ? among(is.key(), is.comparisonValues()) : metadata -> true;
    }

    /** Takes the ends of a closed range, or null for none. */
    private static Predicate<Metadata> between(String key, @Nullable Object low, @Nullable Object high) {
        if (low instanceof String || high instanceof String) {
            return metadata -> {
                String text = metadata.getString(key);
                return text != null
                        && !(low instanceof String least && text.compareTo(least) < 0)
                        && !(high instanceof String greatest && text.compareTo(greatest) > 0);
            };
        }
        if (!(low instanceof Number || high instanceof Number)) {
            return metadata -> true;
        }
        float least = low instanceof Number end ? Math.nextDown(end.floatValue()) : Float.NEGATIVE_INFINITY;
        float greatest = high instanceof Number end ? Math.nextUp(end.floatValue()) : Float.POSITIVE_INFINITY;
        // The filters compare the numbers' decimal spellings. A float value is that spelling rounded once, or for a
        // Double twice.
        // Both roundings keep the order, and they differ by at most the one step that was added to each end.
        return metadata -> {
            Float number = metadata.getFloat(key);
            return number != null && !(number < least || number > greatest);
        };
    }

    private static Predicate<Metadata> among(String key, Collection<?> values) {
        if (values.stream().allMatch(String.class::isInstance)) {
            Set<Object> texts = new HashSet<>(values);
            return metadata -> texts.contains(metadata.getString(key));
        }
        if (!values.stream().allMatch(Number.class::isInstance)) {
            return metadata -> true;
        }
        Set<Float> numbers = new HashSet<>();
        for (Object value : values) {
            float number = ((Number) value).floatValue();
            Collections.addAll(numbers, Math.nextDown(number) + 0f, number + 0f, Math.nextUp(number) + 0f);
        }
        // The steps are as for a range, and adding 0 makes the two zeros one.
        return metadata -> {
            Float number = metadata.getFloat(key);
            return number != null && numbers.contains(number + 0f);
        };
    }
}
