package org.vornet.langchain4j;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsIn;
import dev.langchain4j.store.embedding.filter.logical.And;
import dev.langchain4j.store.embedding.filter.logical.Or;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * LangChain4j's comparisons copy all of a segment's metadata to read one value, which is most of a search among few rows. So a
 * filter that asks for certain values first turns away the segments that plainly have another. It decides the rest itself.
 */
final class Filters {
    /** Whole numbers up to this are exact in each type of number, so one that equals them has the same {@code longValue()}. */
    private static final long MAX_WHOLE = 1 << 24;

    private Filters() {}

    /** Returns the filter's test. A subclass may mean something else, so it is left as it is. */
    static Predicate<Metadata> test(Filter filter) {
        if (filter instanceof And both && filter.getClass() == And.class) {
            return test(both.left()).and(test(both.right()));
        }
        if (filter instanceof Or either && filter.getClass() == Or.class) {
            return test(either.left()).or(test(either.right()));
        }
        if (filter instanceof IsEqualTo equal && filter.getClass() == IsEqualTo.class) {
            return mayHave(equal.key(), List.of(equal.comparisonValue())).and(filter::test);
        }
        if (filter instanceof IsIn in && filter.getClass() == IsIn.class) {
            return mayHave(in.key(), in.comparisonValues()).and(filter::test);
        }
        return filter::test;
    }

    private static Predicate<Metadata> mayHave(String key, Collection<?> values) {
        if (values.stream().allMatch(String.class::isInstance)) {
            return mayGive(metadata -> metadata.getString(key), values);
        }
        if (values.stream().allMatch(Filters::isSmallWhole)) {
            return mayGive(
                    metadata -> metadata.getLong(key),
                    values.stream().map(value -> ((Number) value).longValue()).toList());
        }
        return metadata -> true;
    }

    private static boolean isSmallWhole(Object value) {
        return (value instanceof Integer || value instanceof Long)
                && Math.abs(((Number) value).doubleValue()) <= MAX_WHOLE;
    }

    private static Predicate<Metadata> mayGive(Function<Metadata, @Nullable Object> getter, Collection<?> values) {
        Collection<Object> wanted = new HashSet<>(values);
        return metadata -> {
            try {
                Object value = getter.apply(metadata);
                return value != null && wanted.contains(value);
            } catch (RuntimeException ofAnotherType) {
                return true; // The filter reports it.
            }
        };
    }
}
