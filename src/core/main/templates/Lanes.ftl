<#-- The species, shuffles and masks of each vector width. -->
<@pp.dropOutputFile/>
<#include "arithmetic.ftl">
<#function shuffle sources species="DOUBLES"><#return "VectorShuffle.fromValues(${species}, ${sources?join(', ')})"></#function>
<#function mask lanesSet species="DOUBLES"><#return "VectorMask.fromValues(${species}, ${lanesSet?map(set -> set?c)?join(', ')})"></#function>
<#list machines?filter(machine -> machine.lanes gt 1) as machine>
<@use machine/><#assign lanes = 0..<m.lanes>
<@file "Lanes${m.lanes}"/>

import java.nio.ByteOrder;
import jdk.incubator.vector.*;

final class Lanes${m.lanes} {
    static final ByteOrder ORDER = ByteOrder.nativeOrder();
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_${64 * m.lanes};
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_${32 * m.lanes};

    // The screen's vectors, which floats fill.
<#list (m.lanes == 8)?then([8, 16], [2 * m.lanes]) as width><#assign floats = 0..<width, species = "FLOATS_${width}">
    static final VectorSpecies<Float> ${species} = FloatVector.SPECIES_${32 * width};
    static final VectorSpecies<Integer> INTS_${width} = IntVector.SPECIES_${32 * width};
  <#list [1, 2, 4, 8]?filter(apart -> apart lt width) as apart>
    <#assign upper = floats?map(lane -> (lane / apart)?int % 2 == 1)>
    static final VectorShuffle<Float> SWAP_${apart}_OF_${width} = ${shuffle(floats?map(lane -> lane + upper[lane]?then(-apart, apart)), species)};
    static final VectorMask<Float> UPPER_${apart}_OF_${width} = ${mask(upper, species)};
  </#list>
</#list>
<#if m.lanes == 2><#-- x86 has no shuffle or mask of two doubles. -->

    /** All the bits of the upper lane. */
    static final LongVector UPPER_BITS = LongVector.fromArray(LongVector.SPECIES_128, new long[] {0, -1}, 0);
<#else>

    // Swaps of lanes that are so far apart, and the upper lane of each such pair.
  <#list [1, 2, 4]?filter(apart -> apart lt m.lanes) as apart>
    <#assign upper = lanes?map(lane -> (lane / apart)?int % 2 == 1)>
    static final VectorShuffle<Double> SWAP_${apart} = ${shuffle(lanes?map(lane -> lane + upper[lane]?then(-apart, apart)))};
    static final VectorMask<Double> UPPER_${apart} = ${mask(upper)};
  </#list>
  <#if m.lanes == 4>

    // One lane, in every lane.
    <#list lanes as lane>
    static final VectorShuffle<Double> SPREAD_${lane} = ${shuffle([lane, lane, lane, lane])};
    </#list>
  </#if>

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
