package org.vornet.cli.picture;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vornet.cli.picture.Ticks.Tick;

/** Round dates and times along an axis, in UTC and as ISO 8601 writes them. */
final class DateTicks {
    private static final List<Step> STEPS = steps();

    /** A distance between ticks, and the pattern of their labels. */
    private record Step(int count, ChronoUnit unit, String pattern) {
        double seconds() {
            return count * DateTicks.seconds(unit.getDuration());
        }

        /** Returns a round time that is not after the one given. */
        LocalDateTime floor(LocalDateTime time) {
            return switch (unit) {
                case YEARS ->
                    LocalDate.of(Math.floorDiv(time.getYear(), count) * count, 1, 1)
                            .atStartOfDay();
                case MONTHS -> LocalDate.of(time.getYear(), 1, 1).atStartOfDay();
                case WEEKS ->
                    time.truncatedTo(ChronoUnit.DAYS)
                            .minusDays(time.getDayOfWeek().getValue() - 1L);
                default -> {
                    long nanos = unit.getDuration().toNanos() * count;
                    yield time.minusNanos(time.toLocalTime().toNanoOfDay() % nanos);
                }
            };
        }
    }

    private DateTicks() {}

    /** Returns the round times from low to high, at the least step that makes at most so many intervals. */
    static List<Tick> of(Instant low, Instant high, int intervals) {
        double span = seconds(Duration.between(low, high));
        Step step = STEPS.stream()
                .filter(candidate -> candidate.seconds() * intervals >= span)
                .findFirst()
                .orElse(STEPS.get(STEPS.size() - 1));
        LocalDateTime start = LocalDateTime.ofInstant(low, ZoneOffset.UTC);
        LocalDateTime end = LocalDateTime.ofInstant(high, ZoneOffset.UTC);
        boolean isOneDay = start.toLocalDate().equals(end.toLocalDate());
        String day = step.unit().isTimeBased() && !isOneDay ? "uuuu-MM-dd " : "";
        DateTimeFormatter format = DateTimeFormatter.ofPattern(day + step.pattern(), Locale.ROOT);
        List<Tick> ticks = new ArrayList<>();
        for (LocalDateTime at = step.floor(start); !at.isAfter(end); at = at.plus(step.count(), step.unit())) {
            if (!at.isBefore(start)) {
                ticks.add(new Tick(Ticks.share(seconds(Duration.between(start, at)), 0, span), format.format(at)));
            }
        }
        return ticks;
    }

    /** Returns the day of an axis that lies within one, whose ticks show times alone, and else nothing. */
    static String commonDay(Instant low, Instant high) {
        LocalDate day = LocalDate.ofInstant(low, ZoneOffset.UTC);
        return day.equals(LocalDate.ofInstant(high, ZoneOffset.UTC)) ? day.toString() : "";
    }

    private static double seconds(Duration duration) {
        return duration.getSeconds() + duration.getNano() / 1e9;
    }

    private static List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        int[] decimal = {1, 2, 5, 10, 20, 50, 100, 200, 500};
        add(steps, ChronoUnit.NANOS, "HH:mm:ss.SSSSSSSSS", decimal);
        add(steps, ChronoUnit.MICROS, "HH:mm:ss.SSSSSS", decimal);
        add(steps, ChronoUnit.MILLIS, "HH:mm:ss.SSS", decimal);
        add(steps, ChronoUnit.SECONDS, "HH:mm:ss", 1, 2, 5, 10, 15, 30);
        add(steps, ChronoUnit.MINUTES, "HH:mm", 1, 2, 5, 10, 15, 30);
        add(steps, ChronoUnit.HOURS, "HH:mm", 1, 2, 3, 6, 12);
        add(steps, ChronoUnit.DAYS, "uuuu-MM-dd", 1, 2, 3);
        add(steps, ChronoUnit.WEEKS, "uuuu-MM-dd", 1, 2);
        add(steps, ChronoUnit.MONTHS, "uuuu-MM", 1, 2, 3, 6);
        add(steps, ChronoUnit.YEARS, "uuuu", 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000);
        return List.copyOf(steps);
    }

    private static void add(List<Step> steps, ChronoUnit unit, String pattern, int... counts) {
        for (int count : counts) {
            steps.add(new Step(count, unit, pattern));
        }
    }
}
