<#ftl attributes={"variants": ["2", "3"]}>
<#assign d = variant?number, axes = 0..<d>
<#macro square site point><#list axes as a>square(${point}${a} - sites[${site} + ${a}])<#sep> + </#list></#macro>
package org.vornet.index;

import static org.vornet.index.TreeKernels.sign;
import static org.vornet.index.TreeKernels.square;

import org.vornet.core.Measure;
import org.vornet.runtime.search.Engine;

final class VoxelTable${d} extends VoxelTable {
    private final double density;
<#list axes as a>
    private final double origin${a};
    private final int steps${a};
</#list>

    VoxelTable${d}(Nodes nodes, VoxelGrid grid) {
        super(nodes, grid);
        density = grid.density;
<#list axes as a>
        origin${a} = grid.origin[${a}];
        steps${a} = grid.steps[${a}];
</#list>
    }

    @Override
    int entry(double[] x, int offset) {
        int voxel = 0;
        int outside = 0;
<#list axes as a>
        int step${a} = (int) ((x[offset + ${a}] - origin${a}) * density);
        outside |= step${a} | (step${a} - 1) | (steps${a} - step${a});
        voxel = voxel * steps${a} + step${a} - 1;
</#list>
        return outside < 0 ? 0 : entries[voxel];
    }

    @Override
    int nearest(int entry, double[] x, int offset) {
<#list axes as a>
        double x${a} = x[offset + ${a}];
</#list>
        int start = entry >>> BLOCK_BITS;
        int least = INFINITE;
        int second = INFINITE;
        for (int i = 0, left = (1 << (entry & MAX_BLOCKS)) >> 1; left != 0; left >>= 1, i += BLOCK) {
<#list 0..<4 as j>
            int at${j} = lists[start + i + ${j}] * ${d};
            int key${j} = cut(<@square "at" + j, "x"/>, i + ${j});
            second = Math.min(second, Math.max(least, key${j}));
            least = Math.min(least, key${j});
</#list>
        }
        return second - least >= CLEAR && second >= MIN_CLEAR ? lists[start + (least & (INDICES - 1))] : Engine.OPEN;
    }

    @Override
    int keepUnbeaten(char[] places, int from, int to, double[] faces) {
<#list axes as a>
        double middle${a} = (faces[${2 * a}] + faces[${2 * a + 1}]) / 2;
</#list>
        int rival = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            int at = places[i] * ${d};
            double key = <@square "at", "middle"/>;
            if (key <= least) {
                least = key;
                rival = at;
            }
        }
        int end = to;
        for (int i = from; i < to; i++) {
            int at = places[i] * ${d};
<#list axes as a>
            double corner${a} = faces[${2 * a} + sign(sites[rival + ${a}] - sites[at + ${a}])];
</#list>
            double bound = Measure.EUCLIDEAN.widen(<@square "rival", "corner"/>, ${d});
            places[end] = places[i];
            end += <@square "at", "corner"/> > bound ? 0 : 1;
        }
        return end;
    }
}
