<#ftl attributes={"variants": ["2", "3"]}>
<#assign d = variant?number, axes = 0..<d>
<#macro square place point><#list axes as a>square(${point}${a} - sites${a}[${place}])<#sep> + </#list></#macro>
<#-- Finds the two least keys in the block that starts at an index of a list. -->
<#macro block i>
  <#list 3..0 as j>
            int place${j} = lists[start + ${i} + ${j}];
            int key${j} = cut(<@square "place" + j, "x"/>, ${i} + ${j});
  </#list>
            int low = Math.min(key0, key1);
            int otherLow = Math.min(key2, key3);
            int first = Math.min(low, otherLow);
            int next = Math.min(Math.max(low, otherLow), Math.min(Math.max(key0, key1), Math.max(key2, key3)));
</#macro>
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
    private final double[] sites${a};
</#list>

    VoxelTable${d}(Nodes nodes, VoxelGrid grid) {
        super(nodes, grid);
        density = grid.density;
<#list axes as a>
        origin${a} = grid.origin[${a}];
        steps${a} = grid.steps[${a}];
        sites${a} = coordinates(nodes, ${a});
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
        return outside < 0 ? UNLISTED : entries[voxel];
    }

    @Override
    int nearest(int entry, double[] x, int offset) {
        if (entry >= UNLISTED) {
            return entry;
        }
<#list axes as a>
        double x${a} = x[offset + ${a}];
</#list>
        int start = start(entry);
        int least = INFINITE;
        int second = INFINITE;
        for (int i = 0, left = (1 << blocks(entry)) >> 1; left != 0; left >>= 1, i += BLOCK) {
            <@block "i"/>
            second = Math.min(Math.min(second, next), Math.max(least, first));
            least = Math.min(least, first);
        }
        return doubt(least, second) < 0 ? Engine.OPEN : lists[start + (least & (INDICES - 1))];
    }

    @Override
    int findEntries(double[] x, int from, int to, int[] into, int at, int[] rest) {
        int count = 0;
        for (int query = from; query < to; query++) {
            int entry = entry(x, query * ${d});
            into[at + query] = entry;
            rest[count] = query;
            count += entry >>> 31;
        }
        return count;
    }

    @Override
    int findWinners(double[] x, int[] entries, int at, int[] rest, int size) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            int query = rest[i];
<#list (d - 1)..0 as a>
            double x${a} = x[query * ${d} + ${a}];
</#list>
            int entry = entries[at + query];
            int start = start(entry);
            <@block 0/>
            int doubt = doubt(first, next) | -(blocks(entry) ^ 1);
            int place = lists[start + (first & (BLOCK - 1))];
            entries[at + query] = place + ((entry - place) & (doubt >> 31));
            rest[count] = query;
            count += doubt >>> 31;
        }
        return count;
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
            double corner${a} = faces[${2 * a} + sign(sites${a}[rival] - sites${a}[at])];
</#list>
            double bound = Measure.EUCLIDEAN.widen(<@square "rival", "corner"/>, ${d});
            places[end] = places[i];
            end += <@square "at", "corner"/> > bound ? 0 : 1;
        }
        return end;
    }
}
