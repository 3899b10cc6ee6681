<#-- The one source of the vector row loops. Each storage gives its type, and how to load a value and a vector. -->
<@pp.dropOutputFile/>
<#assign group = ["a", "b", "c", "e"]>
<#assign storages = [
  {"name": "Array", "type": "double[]", "index": "int", "value": "values[(int) @]",
   "vector": "DoubleVector.fromArray(DOUBLES, values, @)"},
  {"name": "Double", "type": "MemorySegment", "index": "long", "value": "values.getAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, @)",
   "vector": "DoubleVector.fromMemorySegment(DOUBLES, values, 8 * (@), ORDER)"},
  {"name": "Float", "type": "MemorySegment", "index": "long", "value": "values.getAtIndex(ValueLayout.JAVA_FLOAT_UNALIGNED, @)",
   "vector": "FloatVector.fromMemorySegment(FLOATS, values, 4 * (@), ORDER).convertShape(F2D, DOUBLES, 0)"}]>
<#function load at><#return s.vector?replace("@", at)></#function>
<#macro starts><#list group as r>${s.index} ${r} = (${s.index}) starts[row + ${r?index}];</#list></#macro>
<#macro zero p><#list group as r>DoubleVector ${p}${r} = DoubleVector.zero(DOUBLES);</#list></#macro>
<#macro sweep>
  int whole = to & -LANES;
  for (int j = from; j < whole; j += stride) {
    DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
    <#list group as r>DoubleVector u${r} = xj.sub(${load(r + " + j")});</#list>
    <#nested>
  }
  if (whole < to) {
    int j = to - LANES;
    DoubleVector fresh = DoubleVector.fromArray(DOUBLES, TAIL, to - whole), xj = DoubleVector.fromArray(DOUBLES, x, j);
    <#list group as r>DoubleVector u${r} = xj.sub(${load(r + " + j")}).mul(fresh);</#list>
    <#nested>
  }
</#macro>
<#macro fold p>
  DoubleVector ab = ${p}a.blend(${p}b, UPPER_1).add(${p}b.blend(${p}a, UPPER_1).rearrange(SWAP_1));
  DoubleVector ce = ${p}c.blend(${p}e, UPPER_1).add(${p}e.blend(${p}c, UPPER_1).rearrange(SWAP_1));
  DoubleVector all = ab.blend(ce, UPPER_2).add(ce.blend(ab, UPPER_2).rearrange(SWAP_2));
  DoubleVector sums = LANES == 4 ? all : all.add(all.rearrange(SWAP_4));
</#macro>
<#macro store p into>
  if (SHUFFLES) { <@fold p/> sums.intoArray(${into}, row); }
  else { <#list group as r>${into}[row + ${r?index}] = ${p}${r}.reduceLanes(ADD);</#list> }
</#macro>
<#list storages as storage><#assign s = storage>
<@pp.changeOutputFile name="/io/enball/internal/kernel/Vector${s.name}Loops.java"/>
package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.*;
import static jdk.incubator.vector.VectorOperators.*;

import java.lang.foreign.*;
import java.nio.ByteOrder;
import jdk.incubator.vector.*;

@SuppressWarnings("cast") // The index type differs between storages.
final class Vector${s.name}Loops extends VectorLoops {
  static final ByteOrder ORDER = ByteOrder.nativeOrder();
  static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(LANES * Float.SIZE));
  private final ${s.type} values;

  Vector${s.name}Loops(${s.type} values) { this.values = values; }

  @Override double value(long index) { return ${s.value?replace("@", "index")}; }

  @Override void vectorDistances(int rows, double[] x, int from, int to, double[] squared) {
    for (int row = 0; row < rows; row += GROUP) {
      <@starts/><@zero "q"/>
      <@sweep><#list group as r>q${r} = u${r}.fma(u${r}, q${r});</#list></@sweep>
      <@store "q" "squared"/>
    }
  }

  @Override int quarterDistances(long first, int quarter, int dimension, double[] x, double[] into, int at) {
    if (!SHUFFLES) { return 0; }
    ${s.index} apart = (${s.index}) dimension * quarter, a = (${s.index}) first;
    for (int row = at; row < at + quarter; row++, a += dimension) {
      ${s.index} b = a + apart, c = b + apart, e = c + apart;
      double sa = 0, sb = 0, sc = 0, se = 0;
      for (int from = 0, to; from < dimension; from = to) {
        to = blockEnd(from, dimension);
        <@zero "q"/>
        <@sweep><#list group as r>q${r} = u${r}.fma(u${r}, q${r});</#list></@sweep>
        <@fold "q"/>
        <#list group as r>s${r} += sums.lane(${r?index});</#list>
      }
      <#list group as r>into[row + ${r?index} * quarter] = s${r};</#list>
    }
    return GROUP * quarter;
  }

  @Override void vectorSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
    for (int row = 0; row < rows; row += GROUP) {
      <@starts/><@zero "q"/><@zero "s"/>
      <@sweep>
        DoubleVector dj = DoubleVector.fromArray(DOUBLES, d, j);
        <#list group as r>q${r} = u${r}.fma(u${r}, q${r}); s${r} = u${r}.fma(dj, s${r});</#list>
      </@sweep>
      <@store "q" "squared"/><@store "s" "slopes"/>
    }
  }

  @Override void vectorCombine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
    for (int row = 0; row < rows; row += GROUP) {
      <@starts/>
      <#list group as r>DoubleVector w${r} = DoubleVector.broadcast(DOUBLES, weights[row + ${r?index}]);</#list>
      <@sweep>ue.fma(we, uc.fma(wc, ub.fma(wb, ua.fma(wa, DoubleVector.fromArray(DOUBLES, into, j))))).intoArray(into, j);</@sweep>
    }
  }

  @Override void wholeSquares(long first, int length, double[] pattern, double[] into) {
    ${s.index} a = (${s.index}) first;
    for (int j = 0; j < length; j += stride) {
      DoubleVector offset = DoubleVector.fromArray(DOUBLES, pattern, j).sub(${load("a + j")});
      offset.mul(offset).intoArray(into, j);
    }
  }

  @Override void wholePairs(long first, int rows, double[] pattern, double[] into, int at) {
    ${s.index} start = (${s.index}) first;
    DoubleVector x = DoubleVector.fromArray(DOUBLES, pattern, 0);
    for (int i = 0; i < rows; i += stride, start += 2 * LANES) {
      DoubleVector a = x.sub(${load("start")}), b = x.sub(${load("start + LANES")});
      DoubleVector u = a.blend(b, UPPER_1), v = b.blend(a, UPPER_1).rearrange(SWAP_1);
      u.mul(u).add(v.mul(v)).rearrange(UNZIP).intoArray(into, at + i);
    }
  }

  @Override void wholeTriples(long first, int rows, double[] pattern, double[] into, int at) {
    ${s.index} start = (${s.index}) first;
    <#list 0..2 as k>DoubleVector x${k} = DoubleVector.fromArray(DOUBLES, pattern, ${k} * LANES);</#list>
    for (int i = 0; i < rows; i += stride, start += 3 * LANES) {
      <#list 0..2 as k>DoubleVector u${k} = x${k}.sub(${load("start + ${k} * LANES")});</#list>
      <#list 0..2 as k>DoubleVector v${k} = u0.blend(u1, SECOND_${k}).blend(u2, THIRD_${k}).rearrange(PART_${k});</#list>
      v0.mul(v0).add(v1.mul(v1)).add(v2.mul(v2)).intoArray(into, at + i);
    }
  }
}
</#list>
