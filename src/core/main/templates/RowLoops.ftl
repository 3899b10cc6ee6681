<#--
  The one source of the loops over long rows: for each vector width and storage, and as plain twins over an array.
  Each class spells out its own load. Behind a call, it would be compiled for every storage seen, and box its vectors.
-->
<@pp.dropOutputFile/>
<#include "arithmetic.ftl">
<#assign storages = [
  {"name": "Array", "type": "double[]", "index": "int", "load": ""},
  {"name": "Double", "type": "MemorySegment", "index": "long", "bytes": "8L",
   "load": "DoubleVector.fromMemorySegment(DOUBLES, @, ORDER)"},
  {"name": "Float", "type": "MemorySegment", "index": "long", "bytes": "4L",
   "load": "FloatVector.fromMemorySegment(FLOATS, @, ORDER).convertShape(F2D, DOUBLES, 0)"}]>
<#assign sliceStart = "">
<#function value at within="values">
  <#return (s.load == "")?then(load("values", at), s.load?replace("@", "${within}, ${s.bytes!} * (${at})"))>
</#function>
<#function column r at><#return (s.load == "")?then(value("${r} + ${at}"), value(at + sliceStart, r))></#function>

<#--
  In a segment a row is a slice. Slices of one length share their bounds check, which makes a loop a third shorter. The
  form without an alignment goes through a bridge, which a busy JVM leaves unprofiled and then never inlines.
-->
<#macro rowAt r start length from=""><#assign sliceStart = from?has_content?then(" - " + from, "")>
  <#if s.load == "">
            int ${r} = (int) (${start});
  <#else>
            MemorySegment ${r} = values.asSlice(${s.bytes} * (${start}${from?has_content?then(" + " + from, "")}), ${s.bytes} * (${length}${sliceStart}), 1);
  </#if>
</#macro>

<#-- An exact class frees the loops from the profiles and the class hierarchy that they share with all users of segments. -->
<#macro pinClass>
  <#if s.load != "">
        MemorySegment values = this.values;
        if (values.getClass() != NATIVE) {
            throw new AssertionError("not plain native memory");
        }
  </#if>
</#macro>

<#macro startsOf rows first="row" from="from">
  <#list rows as r><@rowAt r "starts[${first} + ${r?index}]" "to" from/></#list>
</#macro>

<#macro zero sums rows>
  <#list sums as sum><#list rows as r>
            ${T} <#list parts as p>${sum}${r}${p} = ${splat("0.0")}<#sep>, </#list>;
  </#list></#list>
</#macro>

<#-- Sets u to x - c at one place. -->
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
  <#list group?chunk([1, m.lanes / sums?size]?max) as rows>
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
  <#return "${low}.blend(${high}, UPPER_${apart}).add(${high}.blend(${low}, UPPER_${apart}).rearrange(SWAP_${apart}))">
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
  <#return plain?then(sum + "a", (m.lanes == 2)?then("${sum}${group[k]}.reduceLanes(ADD)", "${sum}All.lane(${k})"))>
</#function>
<#macro write sum into at="row">
  <@fold sum/>
  <#if m.lanes gt 2>
            ${sum}All.intoArray(${into}, ${at});
  <#else><#list group as r>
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
  offsets of the group before, and this group's take their place.
-->
<#macro addOffsets rows at last held=false>
                    ${T} old = ${load("into", at)}, sum = old;
  <#list rows as r><#local slot = "GROUP * (${at}) + ${r?index * m.lanes + last?then(32, 0)}">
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

<#-- The rank product on consecutive rows of n columns, with a row in each lane. -->
<#macro shortProduct name n><#local columns = 0..<n>

    @Override
    int ${name}(long first, int rows, double[] weights, int at, double[] pattern, double[] d, double[] lanes) {
        <@pinClass/>
        <@rowAt "run" "first" "${n} * rows"/>
        int whole = rows & -8;
  <#list columns as k>
        DoubleVector x${k} = ${load("pattern", k * m.lanes)}, d${k} = ${splat("d[${k}]")};
  </#list>
        for (int lane = 0; lane < 8; lane += laneStride) {
            DoubleVector <#list columns as k>sum${k} = ${load("lanes", "${8 * k} + lane")}<#sep>, </#list>;
            ${s.index} place = ${n} * lane;
            for (int i = lane; i < whole; i += stride, place += ${8 * n}) {
    <#list columns as k>
                DoubleVector u${k} = x${k}.sub(${column("run", "place + ${k * m.lanes}")});
    </#list>
    <#if n == 2>
                DoubleVector v0 = u0.blend(u1.rearrange(SWAP_1), UPPER_1).rearrange(UNZIP);
                DoubleVector v1 = u0.rearrange(SWAP_1).blend(u1, UPPER_1).rearrange(UNZIP);
    <#else><#list columns as k>
                DoubleVector v${k} = u0.blend(u1, SECOND_${k}).blend(u2, THIRD_${k}).rearrange(PART_${k});
    </#list></#if>
                DoubleVector slope = v0.mul(d0)<#list 1..<n as k>.add(v${k}.mul(d${k}))</#list>;
                DoubleVector weight = ${load("weights", "at + i")}.mul(slope);
    <#list columns as k>
                sum${k} = sum${k}.add(weight.mul(v${k}));
    </#list>
            }
    <#list columns as k>
            ${store("sum${k}", "lanes", "${8 * k} + lane")};
    </#list>
        }
        return whole;
    }
</#macro>

<#list machines as machine><@use machine/>
<#list plain?then(storages[0..0], storages) as storage>
<#assign s = storage, name = "${m.name}${s.name}Loops", four = ["a", "b", "c", "e"], group = plain?then(["a"], four)>
<@file name/>
<@vectorImports/>

@SuppressWarnings("cast") // The type of an index differs between storages.
final class ${name} extends ${plain?then("RowLoops", "VectorLoops")} {
<#if s.load != "">
    private static final Class<?> NATIVE = MemorySegment.NULL.getClass();

</#if>
    private final ${s.type} values;

    private ${name}(${s.type} values) {
        this.values = values;
    }

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    static ${plain?then("RowLoops", "VectorLoops")} over(${s.type} values) {
        return new ${name}(values);
    }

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
        for (int row = 0; row < rows; row += ${group?size}) {
            <@startsOf group/><@measure ["q"]/><@write "q" "squared"/>
        }
    }

<#-- The vector loops take a row from each quarter. -->
    @Override
    void runDistances(long first, int rows, int dimension, double[] x, double[] into, int at) {
        <@pinClass/>
        int share = rows / ${group?size};
        ${s.index} start = (${s.index}) first;
        for (int row = at; row < at + share; row++, start += dimension) {
<#list group as r><@rowAt r "start + (${s.index}) ${r?index} * share * dimension" "dimension"/></#list>
            double <#list group as r>t${r} = 0<#sep>, </#list>;
            for (int from = 0, to; from < dimension; from = to) {
                to = blockEnd(from, dimension);
                <@measure ["q"]/><@fold "q"/>
<#list group as r>
                t${r} += ${total("q", r?index)};
</#list>
            }
<#list group as r>
            into[row + ${r?index} * share] = t${r};
</#list>
        }
    }

    @Override
    void slopes(int rows, double[] x, double[] d, int from, int to, double[] slopes) {
        <@pinClass/>
        for (int row = 0; row < rows; row += ${group?size}) {
            <@startsOf group/><@measure ["s"]/><@write "s" "slopes"/>
        }
    }

    @Override
    void distancesAndSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
        <@pinClass/>
        for (int row = 0; row < rows; row += ${group?size}) {
            <@startsOf group/><@measure ["q", "s"]/><@write "q" "squared"/><@write "s" "slopes"/>
        }
    }

    @Override
    void combine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
        <@pinClass/>
        for (int row = 0; row < rows; row += GROUP) {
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
        for (int row = GROUP; row < rows; row += GROUP) {
            <@startsOf group "row" ""/><@weightsOf group "row - GROUP"/>
            <@zero ["s"] group/>
            <@sweep ["s"] group true; at, last><@addOffsets group at last true/></@sweep>
            <@joinParts ["s"] group/><@fold "s"/>
  <#if m.lanes == 4>
            DoubleVector slopes = ${load("earlierSlopes", "0")}.add(sAll);
            if (to == dimension) {
                slopes.mul(${load("weights", "row")}).intoArray(weights, row);
            } else {
                slopes.intoArray(earlierSlopes, 0);
            }
  <#else><#list group as r>
            double t${r} = earlierSlopes[${r?index}] + ${total("s", r?index)};
  </#list>
            if (to == dimension) {
    <#list group as r>
                weights[row + ${r?index}] *= t${r};
    </#list>
            } else {
    <#list group as r>
                earlierSlopes[${r?index}] = t${r};
    </#list>
            }
  </#if>
        }
    }

    @Override
    void oneStepProduct(
            int[] picks, double[] weights, int first, int groups, int apart, double[] x, double[] d, double[] into) {
        <@pinClass/>
        double[] slopes = groupSlopes;
        DoubleVector zero = ${splat("0.0")};
  <#list parts as p><#assign at = p * m.lanes>
        DoubleVector x${p} = ${load("x", at)}, d${p} = ${load("d", at)}, sum${p} = ${load("into", at)};
  </#list>
        for (int place = first; place < first + groups; place++) {
  <#list group as r><@rowAt r "8L * picks[place + ${r?index} * apart]" "8"/><#list parts as p>
            DoubleVector u${r}${p} = x${p}.sub(${column(r, "${p * m.lanes}")}), s${r}${p} = u${r}${p}.fma(d${p}, zero);
  </#list></#list>
            <@joinParts ["s"] group/><@write "s" "slopes" "0"/>
  <#list group as r>
            DoubleVector w${r} = ${splat("weights[place + ${r?index} * apart] * slopes[${r?index}]")};
    <#list parts as p>
            sum${p} = u${r}${p}.fma(w${r}, sum${p});
    </#list>
  </#list>
        }
  <#list parts as p>
        ${store("sum${p}", "into", p * m.lanes)};
  </#list>
    }
  <#if m.lanes gt 2>

    @Override
    int pairs(long first, int rows, double[] pattern, double[] into, int at) {
        <@pinClass/>
        ${s.index} start = (${s.index}) first;
        int whole = rows & -${m.lanes};
        DoubleVector x = ${load("pattern", "0")};
        for (int i = 0; i < whole; i += laneStride, start += ${2 * m.lanes}) {
            DoubleVector a = x.sub(${value("start")}), b = x.sub(${value("start + ${m.lanes}")});
            DoubleVector u = a.blend(b, UPPER_1), v = b.blend(a, UPPER_1).rearrange(SWAP_1);
            u.mul(u).add(v.mul(v)).rearrange(UNZIP).intoArray(into, at + i);
        }
        return whole;
    }

    @Override
    int triples(long first, int rows, double[] pattern, double[] into, int at) {
        <@pinClass/>
        ${s.index} start = (${s.index}) first;
        int whole = rows & -${m.lanes};
    <#list 0..2 as k>
        DoubleVector x${k} = ${load("pattern", k * m.lanes)};
    </#list>
        for (int i = 0; i < whole; i += laneStride, start += ${3 * m.lanes}) {
    <#list 0..2 as k>
            DoubleVector u${k} = x${k}.sub(${value("start + ${k * m.lanes}")});
    </#list>
    <#list 0..2 as k>
            DoubleVector v${k} = u0.blend(u1, SECOND_${k}).blend(u2, THIRD_${k}).rearrange(PART_${k});
    </#list>
            v0.mul(v0).add(v1.mul(v1)).add(v2.mul(v2)).intoArray(into, at + i);
        }
        return whole;
    }
    <@shortProduct "pairProduct" 2/><@shortProduct "tripleProduct" 3/>
  </#if>
</#if>
}
</#list>
</#list>
