<#-- The one source of the loops over rows: for each vector width and storage, and as plain twins over an array. -->
<@pp.dropOutputFile/>
<#include "arithmetic.ftl">
<#include "storages.ftl">

<#macro startsOf rows first="row" from="from">
  <#list rows as r><@rowAt r "starts[${first} + ${r?index}]" "to" from/></#list>
</#macro>

<#macro zero sums rows>
  <#list sums as sum><#list rows as r>
            ${T} <#list parts as p>${sum}${r}${p} = ${splat("0.0")}<#sep>, </#list>;
  </#list></#list>
</#macro>

<#-- Sets u to x - c at one column. -->
<#macro offsets rows at last>
                    ${T} xj = ${load("x", at)};
  <#if last>
                    ${T} fresh = ${load("FRESH", "${at} - whole + 8")};
  </#if>
  <#list rows as r><#local offset = op("xj", "sub", column(r, at))>
                    ${T} u${r} = ${last?then(op(offset, "mul", "fresh"), offset)};
  </#list>
</#macro>

<#--
  Goes over the columns, eight at a time. The last eight overlap those before, which then count as 0. C2 gives up on a
  method with too many vector loads, and boxes them all. So a rolled loop takes one part at a time, and rotates the sums.
-->
<#macro sweep sums rows rolled=false>
  <#list [false, true] as last><#local roll = !plain && parts?size gt 1 && (last || rolled)>
    <#-- A rolled loop is long enough to gain from a step that C2 can count by. -->
    <#local step = plain?then("8", (rolled && !last)?then("${m.lanes}", roll?then("laneStride", "stride")))>
            for (int whole = to & -8, j = ${last?then("whole < to ? to - 8 : to; j < to", "from; j < whole")}; j += ${step}) {
    <#list roll?then([0], parts) as p><#local at = "j + ${p * m.lanes}">
                {
      <@offsets rows at last/><@accumulate sums rows p at/><#nested at, last>
                }
    </#list>
    <#if roll><#list sums as sum><#list rows as r>
                ${T} ${sum}${r}Done = ${sum}${r}0;
      <#list parts as p>
                ${sum}${r}${p} = ${sum}${r}${p?has_next?then(p + 1, "Done")};
      </#list>
    </#list></#list></#if>
            }
  </#list>
</#macro>

<#-- Adds to the sums q = |u|^2 and s = u . d. -->
<#macro accumulate sums rows p at>
  <#if sums?seq_contains("s")>
                    ${T} dj = ${load("d", at)};
  </#if>
  <#list sums as sum><#list rows as r>
                    ${sum}${r}${p} = ${fma("u" + r, (sum == "q")?then("u" + r, "dj"), sum + r + p)};
  </#list></#list>
</#macro>

<#-- Leaves each row's sums in one vector. It takes as many rows at once as have room in the registers. -->
<#macro measure sums>
  <#if plain>
    <#list sums as sum>
            double ${sum}a = ${(sum == "q")?then("distance(a, x", "slope(a, x, d")}, from, to);
    </#list>
  <#else><@sumUp sums/></#if>
</#macro>
<#macro sumUp sums>
  <#list quad?chunk([1, m.lanes / sums?size]?max) as rows>
    <@zero sums rows/>
    <@sweep sums rows/>
    <@joinParts sums rows/>
  </#list>
</#macro>

<#macro joinParts sums rows>
  <#list sums as sum><#list rows as r>
            ${T} ${sum}${r} = ${halve(parts?map(p -> sum + r + p))};
  </#list></#list>
</#macro>

<#-- Halves the lanes of four rows at once, in registers: a vector stored to the heap usually straddles two cache lines. -->
<#function meet low high apart>
  <#local upper = own("UPPER_${apart}"), swap = own("SWAP_${apart}")>
  <#return "${low}.blend(${high}, ${upper}).add(${high}.blend(${low}, ${upper}).rearrange(${swap}))">
</#function>
<#macro fold sum>
  <#if m.lanes gt 2>
            DoubleVector ${sum}ac = ${meet(sum + "a", sum + "c", m.lanes / 2)};
            DoubleVector ${sum}be = ${meet(sum + "b", sum + "e", m.lanes / 2)};
            DoubleVector ${sum}All = ${meet(sum + "ac", sum + "be", m.lanes / 4)};
  </#if>
  <#if m.lanes == 8>
            ${sum}All = ${sum}All.add(${sum}All.rearrange(SWAP_1)).rearrange(UNZIP);
  </#if>
</#macro>
<#-- Two lanes have only one order to add in. -->
<#function total sum k>
  <#return plain?then(sum + "a", (m.lanes == 2)?then("${sum}${quad[k]}.reduceLanes(ADD)", "${sum}All.lane(${k})"))>
</#function>
<#macro write sum into at="row">
  <@fold sum/>
  <#if m.lanes gt 2>
            ${sum}All.intoArray(${into}, ${at});
  <#else><#list quad as r>
            ${into}[${at} + ${r?index}] = ${total(sum, r?index)};
  </#list></#if>
</#macro>

<#macro weightsOf rows first="row">
  <#list rows as r>
            ${T} w${r} = ${splat("weights[${first} + ${r?index}]")};
  </#list>
</#macro>

<#--
  Adds the rows' weighted offsets to the columns at `at`, or only to those that are fresh. With `held`, those are the
  offsets of the quad before, and this quad's replace them.
-->
<#macro addOffsets rows at last held=false>
                    ${T} old = ${load("into", at)}, sum = old;
  <#list rows as r><#local slot = "QUAD * (${at}) + ${r?index * m.lanes + last?then(32, 0)}">
                    sum = ${fma(held?then(load("offsets", slot), op("xj", "sub", column(r, at))), "w" + r, "sum")};
    <#if held>
                    ${store("u" + r, "offsets", slot)};
    </#if>
  </#list>
  <#if last && m.lanes == 2><#-- x86 boxes a mask of two doubles, so this chooses by bits. -->
                    LongVector keep = fresh.sub(1).reinterpretAsLongs().lanewise(ASHR, 63), bits = sum.reinterpretAsLongs();
                    bits = bits.lanewise(XOR, bits.lanewise(XOR, old.reinterpretAsLongs()).and(keep));
                    ${store("bits.reinterpretAsDoubles()", "into", at)};
  <#else>
                    ${store(last?then(whereLess("fresh", "1", "old", "sum"), "sum"), "into", at)};
  </#if>
</#macro>

<#-- Holds x for `columnsOf`. -->
<#macro patternOf n>
  <#list 0..<n as k>
        DoubleVector x${k} = ${(m.lanes == 2)?then(splat("pattern[${k}]"), load("pattern", k * m.lanes))};
  </#list>
</#macro>

<#-- Sets v0, v1... to the columns of x - c, with a row in each lane, for the packed rows at `cursor` in the run. -->
<#macro columnsOf n><#local columns = 0..<n>
  <#if m.lanes == 2><#-- Two loads have a column's values in their own lanes, and bits choose between them. -->
    <#list 0..<(2 * n - 1) as k>
                LongVector w${k} = ${column("run", "cursor + ${k}")}.reinterpretAsLongs();
    </#list>
    <#list columns as k>
                DoubleVector v${k} = x${k}.sub(w${k}.lanewise(XOR, w${k}.lanewise(XOR, w${k + n - 1}).and(UPPER_BITS)).reinterpretAsDoubles());
    </#list>
  <#else>
    <#list columns as k>
                DoubleVector u${k} = x${k}.sub(${column("run", "cursor + ${k * m.lanes}")});
    </#list>
    <#list columns as k>
                DoubleVector v${k} = u0.blend(u1, SECOND_${k}).blend(u2, THIRD_${k}).rearrange(PART_${k});
    </#list>
  </#if>
</#macro>

<#macro shortDistances name n>

    @Override
    int ${name}(long firstRow, int rows, double[] pattern, double[] into, int at) {
        <@pinClass/>
        <@rowAt "run" "startOf(firstRow)" "${n}L * rows"/>
        int whole = rows & -${m.lanes};
        <@patternOf n/>
        ${s.index} cursor = 0;
        for (int i = 0; i < whole; i += laneStride, cursor += ${n * m.lanes}) {
  <#if n == 2 && m.lanes gt 2><#-- A sum of two has one order, which saves two shuffles. -->
            DoubleVector a = x0.sub(${column("run", "cursor")}), b = x0.sub(${column("run", "cursor + ${m.lanes}")});
            DoubleVector u = a.blend(b, UPPER_1), v = b.blend(a, UPPER_1).rearrange(SWAP_1);
            u.mul(u).add(v.mul(v)).rearrange(UNZIP).intoArray(into, at + i);
  <#else>
            <@columnsOf n/>
            v0.mul(v0)<#list 1..<n as k>.add(v${k}.mul(v${k}))</#list>.intoArray(into, at + i);
  </#if>
        }
        return whole;
    }
</#macro>

<#-- Goes over a short row's steps. -->
<#macro fewColumnSteps>
            for (int j = 0; j < dimension; j += ${plain?then("4", "fewColumnStride")}) {
                int from = Math.min(j, dimension - 4);
  <#list parts as p>
                {
                    ${T} xj = ${load("x", "j + ${p * m.lanes}")};
    <#list four as r>
                    ${T} u${r} = ${op("xj", "sub", column(r, "from + ${p * m.lanes}"))};
    </#list>
<#nested p, "j + ${p * m.lanes}">
                }
  </#list>
            }
</#macro>

<#assign fewColumnParameters = "int[] picks, double[] weights, int first, int quads, int apart, int dimension, double[] x, double[] d, double[] sums">

<#macro fewColumnQuads>
        <@pinClass/>
        ${s.index} base = (${s.index}) startOf(0), rowStep = (${s.index}) step;
        for (int cursor = first; cursor < first + quads; cursor++) {
  <#list four as r><@rowAt r "base + rowStep * picks[cursor + ${r?index} * apart]" "dimension"/></#list>
            <@zero ["s"] four/>
<#nested>
        }
</#macro>

<#-- Turns the sums of the slopes into the rows' weights. -->
<#macro fewColumnWeights>
            <@joinParts ["s"] four/>
  <#if m.lanes == 4>
            <@fold "s"/>
  </#if>
  <#list four as r><#local weight = "weights[cursor + ${r?index} * apart]">
    <#if m.lanes == 4>
            DoubleVector w${r} = sAll.rearrange(Lanes4.SPREAD_${r?index}).mul(${weight});
    <#else>
            ${T} w${r} = ${splat("s" + r + plain?then("", ".reduceLanes(ADD)") + " * " + weight)};
    </#if>
  </#list>
</#macro>

<#function fewColumnSum sum suffix="">
  <#local ab = fma("ub" + suffix, "wb", op("ua" + suffix, "mul", "wa")), ce = fma("ue" + suffix, "we", op("uc" + suffix, "mul", "wc"))>
  <#return op(op(ab, "add", ce), "add", sum)>
</#function>

<#-- The same sums for rows of one step or two, all of which stay in the registers. -->
<#macro inRegisters steps><#local vectors = 0..<(steps * parts?size)>

    private void inRegisters${steps}(${fewColumnParameters}) {
  <#list vectors as v><#local at = v * m.lanes>
        DoubleVector x${v} = ${load("x", at)}, d${v} = ${load("d", at)}, sum${v} = ${load("sums", at)};
  </#list>
        <@fewColumnQuads>
  <#list vectors as v><#list four as r><#local p = v % parts?size>
            DoubleVector u${r}${v} = x${v}.sub(${column(r, (v lt parts?size)?then("", "dimension - 4 + ") + p * m.lanes)});
            s${r}${p} = ${fma("u" + r + v, "d" + v, "s" + r + p)};
  </#list></#list>
            <@fewColumnWeights/>
  <#list vectors as v>
            sum${v} = ${fewColumnSum("sum" + v, v)};
  </#list>
        </@fewColumnQuads>
  <#list vectors as v>
        ${store("sum" + v, "sums", v * m.lanes)};
  </#list>
    }
</#macro>

<#-- Its sums run in four lanes, so a machine with eight uses half of them. -->
<#macro fewColumnProduct><#local machine = m>
<@use (m.lanes == 8)?then(machines[3], m)/><#assign parts = 0..<(4 / m.lanes)>
    @Override
    void fewColumnProduct(${fewColumnParameters}) {
  <#if !plain><#local arguments = "picks, weights, first, quads, apart, dimension, x, d, sums">
        if (dimension == 4) {
            inRegisters1(${arguments});
        } else if (dimension <= 8) {
            inRegisters2(${arguments});
        } else {
            inSteps(${arguments});
        }
    }
<@inRegisters 1/><@inRegisters 2/>

    private void inSteps(${fewColumnParameters}) {
  </#if>
        <@fewColumnQuads>
            <@fewColumnSteps; p, at><@accumulate ["s"] four p at/></@fewColumnSteps>
            <@fewColumnWeights/>
            <@fewColumnSteps; p, at>
                    ${store(fewColumnSum(load("sums", at)), "sums", at)};
            </@fewColumnSteps>
        </@fewColumnQuads>
    }
<@use machine/>
</#macro>

<#list machines as machine><@use machine/>
<#list plain?then(elements[0..0], elements) as element><#list plain?then(backings[0..0], backings) as backing>
<@read element backing/>
<#assign name = "${m.name}${e.name}${s.name}Loops", four = ["a", "b", "c", "e"], quad = plain?then(["a"], four)>
<@file name/>
<@vectorImports/>
<@holder name plain?then("RowLoops", "VectorLoops") "storage.address().origin(), storage.address().step()"/>

<#if plain>
    // The twins share these two. A cold JVM compiles them early, and they are too long to be inlined and compiled again.
    private double distance(int a, double[] x, int from, int to) {
        <@sumUp ["q"]/>
        return qa;
    }

    private double slope(int a, double[] x, double[] d, int from, int to) {
        <@sumUp ["s"]/>
        return sa;
    }

</#if>
    @Override
    void distances(int rows, double[] x, int from, int to, double[] squared) {
        <@pinClass/>
        for (int row = 0; row < rows; row += ${quad?size}) {
            <@startsOf quad/><@measure ["q"]/><@write "q" "squared"/>
        }
    }

<#-- The vector loops take a row from each quarter. -->
    @Override
    void runDistances(long firstRow, int rows, int dimension, double[] x, double[] into, int at) {
        <@pinClass/>
        int share = rows / ${quad?size};
        ${s.index} start = (${s.index}) startOf(firstRow), apart = (${s.index}) step;
        for (int row = at; row < at + share; row++, start += apart) {
<#list quad as r><@rowAt r "start + (${s.index}) ${r?index} * share * apart" "dimension"/></#list>
            double <#list quad as r>t${r} = 0<#sep>, </#list>;
            for (int from = 0, to; from < dimension; from = to) {
                to = blockEnd(from, dimension);
                <@measure ["q"]/><@fold "q"/>
<#list quad as r>
                t${r} += ${total("q", r?index)};
</#list>
            }
<#list quad as r>
            into[row + ${r?index} * share] = t${r};
</#list>
        }
    }

    @Override
    void slopes(int rows, double[] x, double[] d, int from, int to, double[] slopes) {
        <@pinClass/>
        for (int row = 0; row < rows; row += ${quad?size}) {
            <@startsOf quad/><@measure ["s"]/><@write "s" "slopes"/>
        }
    }

    @Override
    void distancesAndSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
        <@pinClass/>
        for (int row = 0; row < rows; row += ${quad?size}) {
            <@startsOf quad/><@measure ["q", "s"]/><@write "q" "squared"/><@write "s" "slopes"/>
        }
    }

    @Override
    void combine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
        <@pinClass/>
        for (int row = 0; row < rows; row += QUAD) {
            <@startsOf four/><@weightsOf four/>
            for (int j = from, whole = to & -${m.lanes}; j < whole; j += ${plain?then("1", "laneStride")}) {
                    ${T} xj = ${load("x", "j")};
                    <@addOffsets four "j" false/>
            }
<#if !plain>
            if (to % ${m.lanes} != 0) {
                    int j = to - ${m.lanes};
                    DoubleVector xj = ${load("x", "j")}, fresh = ${load("FRESH", "${8 - m.lanes} + to % ${m.lanes}")};
                    <@addOffsets four "j" true/>
            }
</#if>
        }
    }

<@fewColumnProduct/>
<#if !plain>

    @Override
    int lanes() {
        return ${m.lanes};
    }

    @Override
    void slopesWhileCombining(
            int rows, int dimension, double[] x, double[] d, double[] weights, double[] offsets, double[] into, int from,
            int to) {
        <@pinClass/>
        for (int row = QUAD; row < rows; row += QUAD) {
            <#-- With eight lanes, most loads and stores of an array straddle two cache lines, so it is quicker to read again. -->
            <#assign held = m.lanes lt 8, before = held?then(quad, ["f", "g", "h", "i"])>
            <#if !held><@startsOf before "row - QUAD" ""/></#if>
            <@startsOf quad "row" ""/><@weightsOf before "row - QUAD"/>
            <@zero ["s"] quad/>
            <@sweep ["s"] quad true; at, last><@addOffsets before at last held/></@sweep>
            <@joinParts ["s"] quad/><@fold "s"/>
  <#if m.lanes == 4>
            DoubleVector slopes = ${load("earlierSlopes", "0")}.add(sAll);
            if (to == dimension) {
                slopes.mul(${load("weights", "row")}).intoArray(weights, row);
            } else {
                slopes.intoArray(earlierSlopes, 0);
            }
  <#else><#list quad as r>
            double t${r} = earlierSlopes[${r?index}] + ${total("s", r?index)};
  </#list>
            if (to == dimension) {
    <#list quad as r>
                weights[row + ${r?index}] *= t${r};
    </#list>
            } else {
    <#list quad as r>
                earlierSlopes[${r?index}] = t${r};
    </#list>
            }
  </#if>
        }
    }
  <#if !nested>
<@shortDistances "pairs" 2/><@shortDistances "triples" 3/>
  </#if>
</#if>
}
</#list></#list>
</#list>
