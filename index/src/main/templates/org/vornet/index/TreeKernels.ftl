<#ftl attributes={"variants": ["2", "3", "4", "5", "N"]}>
<#assign d = (variant == "N")?then("dimension", variant)>
<#-- Repeats its body for each axis. A loop over so few would cost more than they do. -->
<#macro axes>
  <#if variant == "N">
        for (int a = 0; a < dimension; a++) {
            <#nested "a">
        }
  <#else>
    <#list 0..<variant?number as a>
        {
            <#nested a>
        }
    </#list>
  </#if>
</#macro>
package org.vornet.index;

final class TreeKernels${variant} extends TreeKernels {
<#if variant == "N">
    private final int dimension;

    TreeKernelsN(int dimension) {
        this.dimension = dimension;
    }

</#if>
    /** A number plus its size is twice the greater of it and 0, with no branch. */
    @Override
    double box(double[] boxes, int node, double[] x) {
        int at = node * 2 * ${d};
        double sum = -0.0;
        <@axes; a>
            double below = boxes[at + ${a}] - x[${a}];
            double above = x[${a}] - boxes[at + ${d} + ${a}];
            double twiceGap = (below + Math.abs(below)) + (above + Math.abs(above));
            sum += twiceGap * twiceGap;
        </@axes>
        return sum;
    }

    /** Doubles that are not negative are in the order of their bits. */
    @Override
    int leaf(double[] sites, int first, double[] x, double bound, double[] keys) {
        long beyond = Double.doubleToRawLongBits(bound) + 1;
        int bits = 0;
        for (int i = 0; i < Nodes.LEAF; i++) {
            double key = key(sites, first + i, x, 0);
            keys[i] = key;
            bits |= (int) ((Double.doubleToRawLongBits(key) - beyond) >>> 63) << i;
        }
        return bits;
    }

    @Override
    double key(double[] sites, int place, double[] x, int offset) {
        double sum = -0.0;
        <@axes; a>
            double gap = sites[place * ${d} + ${a}] - x[offset + ${a}];
            sum += gap * gap;
        </@axes>
        return sum;
    }

    /** Every site is swapped with the first that is not below, which spares a branch that no processor could predict. */
    @Override
    int partition(double[] sites, int[] order, int from, int to, int axis, double pivot) {
        int end = from;
        for (int i = from; i < to; i++) {
            int isBelow = (int) (Double.doubleToRawLongBits(sites[i * ${d} + axis] - pivot + 0.0) >>> 63);
            <@axes; a>
                double coordinate = sites[i * ${d} + ${a}];
                sites[i * ${d} + ${a}] = sites[end * ${d} + ${a}];
                sites[end * ${d} + ${a}] = coordinate;
            </@axes>
            int index = order[i];
            order[i] = order[end];
            order[end] = index;
            end += isBelow;
        }
        return end;
    }
}
