<#-- The one source of the screen's loops. A machine has twice as many lanes for floats as for doubles. -->
<@pp.dropOutputFile/>
<#include "arithmetic.ftl">
<#include "storages.ftl">

<#function floats array at><#return plain?then("${array}[${at}]", "FloatVector.fromArray(${species}, ${array}, ${at})")></#function>

<#function widened r at>
  <#if !e.toFloats??><#return stored(r, at, species)></#if>
  <#return e.toFloats?replace("FLOATS", species)?replace("INTS", "INTS_${width}")?replace("@", stored(r, at, "${e.vector}Vector.SPECIES_${e.bits * width}"))>
</#function>

<#-- Goes over the strips, one from each stream at a time, and leaves where each starts. Past the end, the last stands in. -->
<#macro overStrips>
        <@pinClass/>
        int share = (count + ${streams?size - 1}) / ${streams?size};
        for (int p = 0; p < share; p++) {
  <#list streams as r>
            int ${r}At = ${plain?then("p", "Math.min(p + ${r?index} * share, count - 1)")};
            long ${r}Start = origin + (long) strips[${r}At] * stripRows * step;
  </#list>
<#nested>
        }
</#macro>

<#macro addSquares at part fresh="">
                    {
                        ${F} xj = ${floats("x", at)};
  <#list streams as r><#local offset = op("xj", "sub", widened(r, at))>
                        ${F} u${r} = ${fresh?has_content?then(op(offset, "mul", floats("FRESH", fresh)), offset)};
                        q${r}${part} = ${fma("u" + r, "u" + r, "q" + r + part)};
  </#list>
                    }
</#macro>

<#function meet low high apart>
  <#return "${low}.blend(${high}, UPPER_${apart}_OF_${width}).add(${high}.blend(${low}, UPPER_${apart}_OF_${width}).rearrange(SWAP_${apart}_OF_${width}))">
</#function>

<#-- Sums run in so many lanes, for so many rows at once. -->
<#macro shape lanes rows>
  <#assign width = plain?then(1, [lanes, 2 * m.lanes]?min), parts = 0..<(lanes / width), species = "FLOATS_${width}">
  <#assign streams = ["a", "b", "c", "e", "f", "g", "h", "i"][0..<plain?then(1, rows)]>
  <#assign F = plain?then("float", "FloatVector"), zero = plain?then("0", "FloatVector.zero(${species})")>
</#macro>

<#-- Leaves the sums of the rows that start at `offset`, each in one vector. The last columns overlap those before. -->
<#macro sumUp offset><#local lanes = width * parts?size>
  <#list streams as r>
                <@rowAt r "${r}Start${offset}" "columns"/>
  </#list>
  <#list streams as r>
                ${F} <#list parts as p>q${r}${p} = ${zero}<#sep>, </#list>;
  </#list>
                int whole = columns & -${lanes};
                for (int j = 0; j < whole; j += ${plain?then(lanes, (lanes == 8)?then("stride", "wideStride"))}) {
                    <#list parts as p><@addSquares "j + ${p * width}" p/></#list>
                }
                if (whole < columns) {
                    <#list parts as p><@addSquares "columns - ${lanes - p * width}" p "columns - whole + ${16 - lanes + p * width}"/></#list>
                }
  <#list streams as r>
                ${F} q${r} = ${halve(parts?map(p -> "q" + r + p))};
  </#list>
</#macro>

<#-- Adds up the lanes of four rows at once. Row k's total is then in lane k * width / 4 of `all`. -->
<#macro fold a b c e>
                FloatVector ac = ${meet("q" + a, "q" + c, width / 2)}, be = ${meet("q" + b, "q" + e, width / 2)};
                FloatVector all = ${meet("ac", "be", width / 4)};
  <#list [2, 1]?filter(apart -> apart lt width / 4) as apart>
                all = all.add(all.rearrange(SWAP_${apart}_OF_${width}));
  </#list>
</#macro>

<#list machines as machine><@use machine/>
<#list [elements[1]] + plain?then([], narrowElements?filter(narrow -> hasScreen(narrow))) as element>
<#list plain?then(backings[0..0], backings) as backing><@read element backing/>
<@file "${m.name}${e.name}${s.name}Screen"/>
<@vectorImports/>
<@holder "${m.name}${e.name}${s.name}Screen" "ScreenLoops" "storage"/>
<#-- The more rows are under way, the less it matters that the collector has scattered them. -->
<@shape 16 m.lanes/>

    @Override
    void wideRows(int[] strips, int count, int columns, float[] x, float[] into) {
        int stripRows = 1;
        <@overStrips>
  <#if plain>
            into[aAt] = everyOther((int) aStart, 0, columns, x) + everyOther((int) aStart, 1, columns, x);
  <#else><@sumUp ""/><#list streams?chunk(4) as some>
            {
                <@fold some[0] some[1] some[2 % some?size] some[3 % some?size]/>
    <#list some as r>
                into[${r}At] = all.lane(${r?index * width / 4});
    </#list>
            }
  </#list></#if>
        </@overStrips>
    }
<#if plain>
    /** The even lanes or the odd ones, whose sums meet last. All sixteen at once would not fit in the registers. */
    private float everyOther(int start, int lane, int columns, float[] x) {
        <@apart/>
        float <#list 0..7 as p>qa${p} = 0<#sep>, </#list>;
        int a = start, whole = columns & -16;
        for (int j = lane; j < whole; j += 16) {
    <#list 0..7 as p><@addSquares "j + ${2 * p}" p/></#list>
        }
        if (whole < columns) {
    <#list 0..7 as p><@addSquares "columns - ${16 - 2 * p} + lane" p "columns - whole + ${2 * p} + lane"/></#list>
        }
        return ${halve((0..7)?map(p -> "qa" + p))};
    }
  </#if>

  <@shape 8 4/>

    @Override
    void longRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        <@overStrips>
            ${plain?then("int largest = 0", "IntVector largest = IntVector.zero(INTS_${width}), magnitude = IntVector.broadcast(INTS_${width}, Integer.MAX_VALUE)")};
            for (long row = 0, end = stripRows * step; row < end; row += step) {
                <@sumUp " + row"/>
  <#if plain>
                largest = Math.max(largest, Float.floatToRawIntBits(qa) & Integer.MAX_VALUE);
  <#else>
                <@fold "a" "b" "c" "e"/>
                largest = all.reinterpretAsInts().and(magnitude).max(largest);
  </#if>
            }
  <#list streams as r>
            into[${r}At] = Float.intBitsToFloat(${plain?then("largest", "largest.lane(${r?index * width / 4})")});
  </#list>
        </@overStrips>
    }
<#if plain>

    @Override
    void shortRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        for (int p = 0; p < count; p++) {
            int start = (int) (origin + (long) strips[p] * stripRows * step), end = start + stripRows * (int) step;
            into[p] = switch (columns) {
  <#list 1..6 as n>
                case ${n} -> largest${n}(start, end, x);
  </#list>
                default -> largest7(start, end, x);
            };
        }
    }
  <#list 1..7 as n>

    private float largest${n}(int start, int end, float[] x) {
        float <#list 0..<n as j>x${j} = x[${j}]<#sep>, </#list>;
        int largest = 0;
        for (int at = start, apart = (int) step; at < end; at += apart) {
            float <#list 0..<n as j>u${j} = x${j} - values[at + ${j}]<#sep>, </#list>, q = u0 * u0;
    <#list 1..<n as j>
            q = ${fma("u${j}", "u${j}", "q")};
    </#list>
            largest = Math.max(largest, Float.floatToRawIntBits(q) & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(largest);
    }
  </#list>
<#elseif !nested && !e.toFloats??><@shape 16 4/>

    /** Loads that are a float apart add up a row in each lane where one begins, with no shuffle. */
    @Override
    void shortRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        // The last step overlaps the one before.
        int rowsAtOnce = (int) (${width - 1} / step) + 1;
        ${s.index} advance = (${s.index}) (rowsAtOnce * step), last = (${s.index}) ((stripRows - rowsAtOnce) * step);
        IntVector starts = IntVector.fromArray(INTS_${width}, rowLanes, 0);
        <@overStrips>
  <#list streams as r>
            <@rowAt r "${r}Start" "last + columns + ${width - 1}"/>
            IntVector ${r}Largest = IntVector.zero(INTS_${width});
  </#list>
            for (${s.index} next = 0; next < last + advance; next += advance) {
                FloatVector <#list streams as r>q${r} = ${zero}<#sep>, </#list>;
                ${s.index} at = next < last ? next : last;
                for (int j = 0; j < columns; j += one, at++) {
                    FloatVector xj = FloatVector.broadcast(${species}, x[j]);
  <#list streams as r>
                    FloatVector u${r} = xj.sub(${stored(r, "at", species)});
                    q${r} = u${r}.fma(u${r}, q${r});
  </#list>
                }
  <#list streams as r>
                ${r}Largest = starts.and(q${r}.reinterpretAsInts()).max(${r}Largest);
  </#list>
            }
  <#list streams as r>
            into[${r}At] = Float.intBitsToFloat(${r}Largest.reduceLanes(MAX));
  </#list>
        </@overStrips>
    }
</#if>
}
</#list></#list>
</#list>
