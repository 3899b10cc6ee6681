<#-- The loops over rows of under eight columns. Each dimension has its own, which keeps x, d and the sums in registers. -->
<@pp.dropOutputFile/>
<#include "arithmetic.ftl">
<#macro hold array>
        double <#list columns as j>${array}${j} = ${array}[${j}]<#sep>, </#list>;
</#macro>
<#macro offsets start>
            int start = ${start};
            double <#list columns as j>u${j} = x${j} - values[start + ${j}]<#sep>, </#list>;
</#macro>
<#function dot other><#return columns?map(j -> "u${j} * ${other}${j}")?join(" + ")></#function>
<#-- Adds every step-th row, from the given one on, to the sums in `into`. Those of a column lie `step` apart. -->
<#macro addUp weight into from step>
        double <#list columns as j>sum${j} = ${into}[${step * j} + ${from}]<#sep>, </#list>;
        for (int p = ${from}; p < count; p += ${step}) {
            <@offsets "base + ${n} * picks[first + p]"/>
            double weight = ${weight};
  <#list columns as j>
            sum${j} += weight * u${j};
  </#list>
        }
  <#list columns as j>
        ${into}[${step * j} + ${from}] = sum${j};
  </#list>
</#macro>
<#list 1..7 as dimension><#assign n = dimension, columns = 0..<dimension>
<@file "ShortLoops${n}"/>

final class ShortLoops${n} implements ShortLoops {
    @Override
    public void distances(double[] values, int base, int count, double[] x, double[] into, int at) {
        <@hold "x"/>
        for (int i = 0; i < count; i++) {
            <@offsets "base + ${n} * i"/>
            into[at + i] = ${dot("u")};
        }
    }

    @Override
    public void distancesAndSlopes(Window rows, double[] x, double[] d, double[] squared, double[] slopes, int at) {
        <@open/><@hold "x"/><@hold "d"/>
        for (int p = 0; p < count; p++) {
            <@offsets "base + ${n} * picks[first + p]"/>
            squared[at + p] = ${dot("u")};
            slopes[at + p] = ${dot("d")};
        }
    }

    @Override
    public void combine(Window rows, double[] weights, int at, double[] x, double[] into) {
        <@open/><@hold "x"/><@addUp "weights[at + p]" "into" "0" 1/>
    }
<#if n lte 3>

    @Override
    public void rankProduct(Window rows, double[] weights, int at, double[] x, double[] d, double[] lanes) {
        <@open/><@hold "x"/><@hold "d"/>
        for (int lane = 0; lane < 8; lane++) {
            <@addUp "weights[at + p] * (${dot('d')})" "lanes" "lane" 8/>
        }
    }
</#if>
}
</#list>
<#macro open>
        double[] values = rows.values;
        int[] picks = rows.picks;
        int base = rows.base, first = rows.first, count = rows.count;
</#macro>
