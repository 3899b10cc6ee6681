<#-- The species, shuffles and masks of each vector width. -->
<@pp.dropOutputFile/>
<#include "arithmetic.ftl">
<#function shuffle sources><#return "VectorShuffle.fromValues(DOUBLES, ${sources?join(', ')})"></#function>
<#function mask lanesSet><#return "VectorMask.fromValues(DOUBLES, ${lanesSet?map(set -> set?c)?join(', ')})"></#function>
<#list machines?filter(machine -> machine.lanes gt 1) as machine>
<@use machine/><#assign lanes = 0..<m.lanes>
<@file "Lanes${m.lanes}"/>

import java.nio.ByteOrder;
import jdk.incubator.vector.*;

final class Lanes${m.lanes} {
    static final ByteOrder ORDER = ByteOrder.nativeOrder();
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_${64 * m.lanes};
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_${32 * m.lanes};
<#-- x86 has no shuffle of two doubles. -->
<#if m.lanes gt 2>

    // Swaps of lanes that are so far apart, and the upper lane of each such pair.
  <#list [1, 2, 4]?filter(apart -> apart lt m.lanes) as apart>
    <#assign upper = lanes?map(lane -> (lane / apart)?int % 2 == 1)>
    static final VectorShuffle<Double> SWAP_${apart} = ${shuffle(lanes?map(lane -> lane + upper[lane]?then(-apart, apart)))};
    static final VectorMask<Double> UPPER_${apart} = ${mask(upper)};
  </#list>

    /** The even lanes, then the odd ones. */
    static final VectorShuffle<Double> UNZIP = ${shuffle(lanes?map(lane -> 2 * lane % m.lanes + (2 * lane / m.lanes)?int))};

    // In three vectors of triples, each lane holds each coordinate once. These blend one together, and order it.
  <#list 0..2 as k>
    static final VectorMask<Double> SECOND_${k} = ${mask(lanes?map(lane -> (m.lanes + lane) % 3 == k))};
    static final VectorMask<Double> THIRD_${k} = ${mask(lanes?map(lane -> (2 * m.lanes + lane) % 3 == k))};
    static final VectorShuffle<Double> PART_${k} = ${shuffle(lanes?map(lane -> (3 * lane + k) % m.lanes))};
  </#list>
</#if>

    private Lanes${m.lanes}() {}
}
</#list>
