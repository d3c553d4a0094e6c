import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns each FreeMarker template under one folder into Java sources under another. The build runs it.
 *
 * <p>A template {@code Walk.ftl} that starts with {@code <#ftl attributes={"variants": ["2", "3"]}>} gives {@code Walk2.java}
 * and {@code Walk3.java}, and sees which of them it is writing as {@code variant}.
 */
final class Templates {
    private Templates() {}

    public static void main(String[] arguments) throws IOException, TemplateException {
        Path from = Path.of(arguments[0]);
        Path to = Files.createDirectories(Path.of(arguments[1]));
        Configuration freemarker = new Configuration(Configuration.VERSION_2_3_34);
        freemarker.setDirectoryForTemplateLoading(from.toFile());
        freemarker.setDefaultEncoding("UTF-8");
        freemarker.setNumberFormat("c");
        Set<Path> stale = new HashSet<>(files(to));
        for (Path file : files(from)) {
            String name = from.relativize(file).toString().replace('\\', '/');
            Template template = freemarker.getTemplate(name);
            for (Object variant : (List<?>) template.getCustomAttribute("variants")) {
                StringWriter source = new StringWriter();
                source.write("// Generated from src/main/templates/" + name + "\n");
                template.process(Map.of("variant", variant), source);
                Path target = to.resolve(name.replace(".ftl", variant + ".java"));
                // A file that keeps its date is not compiled again.
                if (!stale.remove(target) || !Files.readString(target).contentEquals(source.getBuffer())) {
                    Files.createDirectories(target.getParent());
                    Files.writeString(target, source.getBuffer());
                }
            }
        }
        for (Path file : stale) {
            Files.delete(file);
        }
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
