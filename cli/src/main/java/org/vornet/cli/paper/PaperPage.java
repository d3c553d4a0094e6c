package org.vornet.cli.paper;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.vornet.cli.paper.Experiment.Result;

/** The one page that holds every figure, with its pictures and numbers inside it. None of its text is a user's. */
final class PaperPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>The experiments of Wu and Xiu, repeated</title>
            <style>
            body { font: 17px/1.5 sans-serif; color: #222; background: #fff; max-width: 900px; margin: 2em auto; padding: 0 1em }
            figure { margin: 2.5em 0 }
            img { max-width: 100% }
            pre { max-height: 20em; overflow: auto; font-size: 14px }
            table { border-collapse: collapse }
            th, td { padding: .2em 1em; border-bottom: 1px solid #ccc; text-align: right }
            th:first-child, td:first-child { text-align: left }
            </style>
            </head>
            <body>
            <h1>The experiments of Wu and Xiu, repeated</h1>
            <p>These are the figures of section 4 of K. Wu and D. Xiu, <cite>An Explicit Neural Network Construction for
            Piecewise Constant Function Approximation</cite>. The dense validation of the jumps and d = 10 go beyond the
            paper. A rate is the least-squares slope of the root-mean-square (RMS) error against n, both on logarithmic
            axes. Uniform sites are equally spaced, and shifted at random in each repeat.</p>
            """;

    private static final String NOTES = """
            <h2>Where the text and the mathematics part</h2>
            <ul>
            <li>The captions of the first two experiments say cosine, but the text defines sin(4πx). The sine is used here.</li>
            <li>Cells are closed, so on a boundary every cell that meets there fires, and the paper's formula gives the sum
            of their values. That changes no integral. Vornet gives the sum under <code>--ties sum</code>, and by default
            the lowest row's value.</li>
            <li>The theorem needs a bounded gradient, which the function with jumps lacks. Beside each jump lies an interval
            of length about 1/n where the error is the jump's height. So the true L2 error falls as n<sup>−1/2</sup>, and
            the maximum error does not shrink. As n grows, 200 validation points mostly miss those intervals and show the
            smooth part's n<sup>−1</sup> (<a href="#jump-1d">jump-1d</a>). A dense set finds them
            (<a href="#jump-1d-dense">jump-1d-dense</a>).</li>
            <li>At d = 10, 16,384 sites are fewer than three to an axis. The rate n<sup>−1/d</sup> is asymptotic, and these
            sizes are too small to test it.</li>
            </ul>
            <h2>Figures</h2>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);

    PaperPage(List<Result> results, long seed) {
        html.append("<p>Made by <code>vornet paper --seed " + seed + "</code>. The k-d tree gives the answers. At each")
                .append(" experiment's smallest n the paper's network was evaluated too, neuron by neuron, and had the")
                .append(" same members at all ")
                .append(results.stream().mapToInt(Result::networkPoints).sum())
                .append(" points compared.</p>\n<h2>Rates</h2>\n<table>\n")
                .append("<tr><th>experiment<th>d<th>smooth<th>fitted rate<th>expected rate\n");
        for (Result result : results) {
            Experiment experiment = result.experiment();
            html.append(String.format(
                    Locale.ROOT,
                    "<tr><td><a href=\"#%1$s\">%1$s</a><td>%2$d<td>%3$s<td>%4$.2f<td>%5$.2f\n",
                    experiment.name(),
                    experiment.function().dimension(),
                    experiment.function().isSmooth() ? "yes" : "no",
                    result.rate(),
                    experiment.expectedRate()));
        }
        html.append("</table>\n").append(NOTES);
    }

    void add(PaperFigure figure, byte[] png) {
        html.append("<figure id=\"" + figure.name() + "\">\n<img alt=\"" + figure.caption() + "\"")
                .append(" src=\"data:image/png;base64," + Base64.getEncoder().encodeToString(png) + "\">\n")
                .append("<figcaption><b>" + figure.name() + "</b>: " + figure.caption() + "\n")
                .append("<details><summary>Numbers</summary><pre>" + figure.csv() + "</pre></details>")
                .append("</figcaption>\n</figure>\n");
    }

    String html() {
        return html + "</body>\n</html>\n";
    }
}
