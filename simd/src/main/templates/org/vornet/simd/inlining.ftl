<#ftl attributes={"variants": []}>
<#-- HotSpot inlines no method of over 325 bytes, and these make a kernel that long. In a large caller the compiler runs out of room
     halfway through a vector kernel, whose vectors are then allocated for good: a raster's single calls took a quarter longer.
     A plain loop loses its registers there, which cost the scan a third, and is compiled once more for each caller. -->
<#macro neverInlined truth="LANES <= WIDTH">
  <#list 1..16 as line>
        assert ${truth};
  </#list>
</#macro>
