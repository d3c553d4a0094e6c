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
<#macro plus a>${(a?string == "0")?then("=", "+=")}</#macro>
<#-- Returns the lag of the point whose coordinates its body gives. -->
<#macro lag>
        double sum = 0;
        double magnitude = 0;
        <@axes; a>
            double point = <#nested a>;
            double weight = point - rival[${a}];
            double toPoint = point - x[${a}];
            double toRival = rival[${a}] - x[${a}];
            sum <@plus a/> weight * (toPoint + toRival);
            magnitude <@plus a/> Math.abs(weight) * (Math.abs(toPoint) + Math.abs(toRival));
        </@axes>
        return Math.abs(sum) > (${d} + 3) * (0x1p-52 * magnitude + Double.MIN_NORMAL) ? sum : Double.NaN;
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
        double sum = 0;
        <@axes; a>
            double fromLow = x[${a}] - boxes[at + ${a}];
            double fromHigh = x[${a}] - boxes[at + ${d} + ${a}];
            sum <@plus a/> square((Math.abs(fromLow) - fromLow) + (Math.abs(fromHigh) + fromHigh));
        </@axes>
        return sum;
    }

    /** Written out site by site, all loads share one check of the array's length. Squares are in the order of their bits. */
    @Override
    int leaf(double[] sites, int first, double[] x, double bound, double[] keys) {
        long beyond = Double.doubleToRawLongBits(bound) + 1;
        int at = first * ${d};
<#if variant != "N">
  <#list 0..<variant?number as a>
        double x${a} = x[${a}];
  </#list>
</#if>
        long bits = 0;
        double key;
<#list 15..0 as i>
  <#if variant == "N">
        key = key(sites, first + ${i}, x, 0);
  <#else>
        key = <#list 0..<variant?number as a>square(x${a} - sites[at + ${i * variant?number + a}])<#sep> + </#list>;
  </#if>
        keys[${i}] = key;
        bits = 2 * bits + ((Double.doubleToRawLongBits(key) - beyond) >>> 63);
</#list>
        return (int) bits;
    }

    @Override
    double boxLag(double[] boxes, int node, double[] x, double[] rival) {
        int at = node * 2 * ${d};
        <@lag; a>clamp(x[${a}], boxes[at + ${a}], boxes[at + ${d} + ${a}])</@lag>
    }

    @Override
    double siteLag(double[] sites, int place, double[] x, double[] rival) {
        <@lag; a>sites[place * ${d} + ${a}]</@lag>
    }

    @Override
    double key(double[] sites, int place, double[] x, int offset) {
        int at = place * ${d};
        double sum = 0;
        <@axes; a>
            sum <@plus a/> square(x[offset + ${a}] - sites[at + ${a}]);
        </@axes>
        return sum;
    }

    @Override
    void swap(double[] sites, int place, int other) {
        <@axes; a>
            double coordinate = sites[place * ${d} + ${a}];
            sites[place * ${d} + ${a}] = sites[other * ${d} + ${a}];
            sites[other * ${d} + ${a}] = coordinate;
        </@axes>
    }
}
