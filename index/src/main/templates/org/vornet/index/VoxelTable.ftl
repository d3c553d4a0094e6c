<#ftl attributes={"variants": ["2", "3"]}>
<#assign d = variant?number, axes = 0..<d>
package org.vornet.index;

import org.vornet.runtime.search.Engine;

final class VoxelTable${d} extends VoxelTable {
    VoxelTable${d}(VoxelGrid grid, int[] entries, char[] lists, double[] sites) {
        super(grid, entries, lists, sites);
    }

    @Override
    int nearest(double[] x, int offset) {
        int voxel = 0;
<#list axes as a>
        double x${a} = x[offset + ${a}];
        int step${a} = grid.step(${a}, x${a});
        if (step${a} < 1 || step${a} > grid.steps[${a}]) {
            return Engine.OPEN;
        }
        voxel = voxel * grid.steps[${a}] + step${a} - 1;
</#list>
        int entry = entries[voxel];
        int start = entry >>> BLOCK_BITS;
        int least = INFINITE;
        int second = INFINITE;
        for (int i = 0; i != (entry & ((1 << BLOCK_BITS) - 1)) * BLOCK; i += BLOCK) {
<#list 0..<4 as j>
            int at${j} = lists[start + i + ${j}] * ${d};
  <#list axes as a>
            double gap${j}${a} = sites[at${j} + ${a}] - x${a};
  </#list>
            double square${j} = <#list axes as a>gap${j}${a} * gap${j}${a}<#sep> + </#list>;
            int key${j} = (int) (Double.doubleToRawLongBits(square${j}) >>> 32) & -INDICES | (i + ${j});
            second = Math.min(second, Math.max(least, key${j}));
            least = Math.min(least, key${j});
</#list>
        }
        return second - least >= CLEAR && second >= MIN_CLEAR ? lists[start + (least & (INDICES - 1))] : Engine.OPEN;
    }
}
