<#ftl attributes={"variants": []}>
<#-- What the templates on the Vector API share. -->
<#include "../inlining.ftl">
<#assign d = variant?number, axes = 0..<d>
<#-- A vector that crosses a call which is not inlined is allocated, so what the kernels share are macros and not methods. -->
<#function load array at><#return "FloatVector.fromArray(FLOATS, ${array}, ${at})"></#function>
<#function ints array at><#return "IntVector.fromArray(INTS, ${array}, ${at})"></#function>
<#function spread array at><#return "FloatVector.broadcast(FLOATS, ${array}[${at}])"></#function>
<#-- Sums the squares of the gaps that its body gives for each axis. -->
<#macro square name>
  <#list axes as a>
            FloatVector ${name}Gap${a} = <#nested a>;
  </#list>
            IntVector ${name} = <#list (d - 1)..<0 as a>${name}Gap${a}.fma(${name}Gap${a}, </#list>${name}Gap0.mul(${name}Gap0)<#list 1..<d as a>)</#list>
                    .reinterpretAsInts();
</#macro>
<#macro gap from to low high>
                    ${low}.sub(${to}).reinterpretAsInts()
                    .max(${from}.sub(${high}).reinterpretAsInts())
                    .max(IntVector.zero(INTS))
                    .reinterpretAsFloats()<#rt>
</#macro>
<#-- Sets the bit of each lane whose square is under "beyond", by the sign of their difference. -->
<#macro mark square>
            bits = ${square}.sub(beyond).lanewise(VectorOperators.ASHR, 31).and(IntVector.fromArray(INTS, BITS, i)).or(bits);
</#macro>
<#macro constants>
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > WIDTH ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final int[] BITS = {<#list 0..<16 as i>1 << ${i}<#sep>, </#list>};
</#macro>
