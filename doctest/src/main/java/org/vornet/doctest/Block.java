package org.vornet.doctest;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/**
 * A fenced block of a page.
 *
 * @param line the page's line, from 1, that holds the block's first line
 * @param output the lines of a {@code text} block that directly follows this one, if any
 */
record Block(String language, int line, List<String> lines, List<String> output) {
    static List<Block> allIn(String markdown) {
        List<Block> blocks = new ArrayList<>();
        Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .build()
                .parse(markdown)
                .accept(new AbstractVisitor() {
                    @Override
                    public void visit(FencedCodeBlock code) {
                        List<String> output = code.getNext() instanceof FencedCodeBlock next
                                        && next.getInfo().equals("text")
                                ? linesOf(next)
                                : List.of();
                        int line = code.getSourceSpans().get(0).getLineIndex() + 2;
                        blocks.add(new Block(code.getInfo(), line, linesOf(code), output));
                    }
                });
        return blocks;
    }

    private static List<String> linesOf(FencedCodeBlock code) {
        return code.getLiteral().lines().toList();
    }
}
