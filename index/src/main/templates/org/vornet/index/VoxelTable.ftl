<#ftl attributes={"variants": ["2", "3"]}>
<#assign d = variant?number, axes = 0..<d>
<#macro square place point><#list axes as a>square(${point}${a} - sites[${place} * STRIDE + ${a}])<#sep> + </#list></#macro>
package org.vornet.index;

import static org.vornet.index.TreeKernels.sign;
import static org.vornet.index.TreeKernels.square;

import org.vornet.core.Measure;

final class VoxelTable${d} extends VoxelTable {
    /** A power of two spares each site a multiplication. */
    private static final int STRIDE = ${(d == 2)?then(2, 4)};

    private final double[] sites;
    private final double density;
<#list axes as a>
    private final double origin${a};
    private final int steps${a};
</#list>

    VoxelTable${d}(Nodes nodes, VoxelGrid grid) {
        super(nodes, grid);
        sites = coordinates(nodes, STRIDE);
        density = grid.density;
<#list axes as a>
        origin${a} = grid.origin[${a}];
        steps${a} = grid.steps[${a}];
</#list>
    }

    @Override
    int voxel(double[] x, int offset) {
        int voxel = 0;
        int outside = 0;
<#list axes as a>
        int step${a} = (int) ((x[offset + ${a}] - origin${a}) * density);
        outside |= step${a} | (step${a} - 1) | (steps${a} - step${a});
        voxel = voxel * steps${a} + step${a} - 1;
</#list>
        return outside < 0 ? entries.length - 1 : voxel;
    }

    @Override
    double key(int place, double[] x, int offset) {
<#list (d - 1)..0 as a>
        double x${a} = x[offset + ${a}];
</#list>
        return <@square "place", "x"/>;
    }

    @Override
    int keepUnbeaten(char[] places, int from, int to, double[] faces) {
<#list axes as a>
        double middle${a} = (faces[${2 * a}] + faces[${2 * a + 1}]) / 2;
</#list>
        int rival = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            int at = places[i];
            double key = <@square "at", "middle"/>;
            if (key <= least) {
                least = key;
                rival = at;
            }
        }
        int end = to;
        for (int i = from; i < to; i++) {
            int at = places[i];
<#list axes as a>
            double corner${a} = faces[${2 * a} + sign(sites[rival * STRIDE + ${a}] - sites[at * STRIDE + ${a}])];
</#list>
            double bound = Measure.EUCLIDEAN.widen(<@square "rival", "corner"/>, ${d});
            places[end] = places[i];
            end += <@square "at", "corner"/> > bound ? 0 : 1;
        }
        return end;
    }
}
