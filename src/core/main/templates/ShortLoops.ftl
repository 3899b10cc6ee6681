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
<#-- Adds the rows' weighted offsets to `into`. -->
<#macro addUp weight>
        double <#list columns as j>sum${j} = into[${j}]<#sep>, </#list>;
        for (int p = 0; p < count; p++) {
            <@offsets "base + ${n} * picks[first + p]"/>
            double weight = ${weight};
  <#list columns as j>
            sum${j} += weight * u${j};
  </#list>
        }
  <#list columns as j>
        into[${j}] = sum${j};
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
        <@open/><@hold "x"/><@addUp "weights[at + p]"/>
    }
<#if n lte 3>

    @Override
    public void rankProduct(Window rows, double[] weights, int at, double[] x, double[] d, double[] into) {
        <@open/><@hold "x"/><@hold "d"/><@addUp "weights[at + p] * (${dot('d')})"/>
    }
</#if>
}
</#list>
<#macro open>
        double[] values = rows.values;
        int[] picks = rows.picks;
        int base = rows.base, first = rows.first, count = rows.count;
</#macro>
