package org.vornet.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsIn;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FiltersTest {
    /** The filters compare a float by its spelling, which for this one is another whole number than its value. */
    private static final float LARGE = 0x1p34f;

    private static final long SPELLED = new BigDecimal(Float.toString(LARGE)).longValueExact();
    private static final List<Number> NUMBERS =
            List.of(0, -0.0, 7, 7L, 7f, 7.0, 7.5, -7, 1 << 24, 0x1p24f, Long.MIN_VALUE, SPELLED, LARGE);

    private static void agrees(Filter filter, Metadata metadata) {
        assertThat(Filters.test(filter).test(metadata))
                .as("%s on %s", filter, metadata)
                .isEqualTo(filter.test(metadata));
    }

    @Test
    void numbersOfEveryTypeCompareAsInTheFilter() {
        for (Number wanted : NUMBERS) {
            agrees(new IsEqualTo("n", wanted), new Metadata());
            for (Number held : NUMBERS) {
                agrees(new IsEqualTo("n", wanted), Metadata.from(Map.of("n", held)));
                agrees(new IsIn("n", List.of(wanted, 3)), Metadata.from(Map.of("n", held)));
            }
        }
    }

    @Test
    void soDoTextsAndJoinedFilters() {
        Filter tea = metadataKey("kind").isEqualTo("tea");
        Filter near = metadataKey("town").isIn("Cork", "Suva");
        for (String kind : List.of("tea", "Tea", "")) {
            for (String town : List.of("Cork", "Apia")) {
                for (Filter filter : List.of(tea, near, tea.and(near), tea.or(near), Filter.not(tea))) {
                    agrees(filter, Metadata.from(Map.of("kind", kind, "town", town)));
                    agrees(filter, Metadata.from("town", town));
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
