package org.vornet.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThan;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsIn;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThan;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThanOrEqualTo;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class FiltersTest {
    private static void agrees(Filter filter, Metadata metadata) {
        assertThat(Filters.test(filter).test(metadata))
                .as("%s on %s", filter, metadata)
                .isEqualTo(filter.test(metadata));
    }

    private static void everyComparisonAgrees(Comparable<?>... values) {
        for (Comparable<?> wanted : values) {
            for (Filter filter : List.of(
                    new IsEqualTo("key", wanted),
                    new IsLessThan("key", wanted),
                    new IsLessThanOrEqualTo("key", wanted),
                    new IsGreaterThan("key", wanted),
                    new IsGreaterThanOrEqualTo("key", wanted),
                    new IsIn("key", List.of(wanted)))) {
                agrees(filter, new Metadata());
                for (Comparable<?> held : values) {
                    agrees(filter, Metadata.from(Map.of("key", held)));
                }
            }
        }
    }

    @Test
    void valuesOfEveryTypeCompareAsInTheFilter() {
        everyComparisonAgrees(0, -0.0, 1e-300, 7, 7L, 7f, 7.0, 7.5, -7, 0.1, 0.1f, Long.MIN_VALUE, 1e300, -1e300);
        everyComparisonAgrees("tea", "Tea", "", "2024-03-01", "2024-03-02");
        everyComparisonAgrees(new UUID(1, 2), new UUID(3, 4));
    }

    /** These fail without the step at each end. */
    @Test
    void aDoubleHalfwayBetweenTwoFloatsEqualsItsSpelling() {
        int roundedApart = 0;
        for (int odd = 1; odd < 40; odd += 2) {
            double halfway = Math.scalb(0x1p24 + odd, 36);
            long spelled = new BigDecimal(Double.toString(halfway)).longValueExact();
            roundedApart += (float) spelled != (float) halfway ? 1 : 0;
            everyComparisonAgrees(halfway, spelled);
        }
        assertThat(roundedApart).isPositive();
    }

    @Test
    void joinedFiltersAndSubclassesKeepTheirMeaning() {
        Filter tea = metadataKey("kind").isEqualTo("tea");
        Filter near = metadataKey("town").isIn("Cork", "Suva");
        Filter any = new IsEqualTo("kind", "tea") {
            @Override
            public boolean test(Object metadata) {
                return true;
            }
        };
        for (String kind : List.of("tea", "Tea")) {
            for (String town : List.of("Cork", "Apia")) {
                for (Filter filter : List.of(tea.and(near), tea.or(near), Filter.not(tea), any)) {
                    agrees(filter, Metadata.from(Map.of("kind", kind, "town", town)));
                }
            }
        }
    }

    @Test
    void aValueOfAnotherTypeIsStillRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Filters.test(new IsEqualTo("n", "7")).test(Metadata.from(Map.of("n", 8))))
                .withMessageContaining("Type mismatch");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Filters.test(new IsEqualTo("n", 7)).test(Metadata.from("n", "7")))
                .withMessageContaining("Type mismatch");
    }
}
