<#--
  One arithmetic at five speeds. A loop is written once with these functions, and expanded for each machine `m`.
  Sums run in eight lanes everywhere: a machine with fewer holds them in several parts, and plain Java in eight doubles.
-->
<#assign machines = [
  {"name": "Unfused", "lanes": 1}, {"name": "Fused", "lanes": 1},
  {"name": "Vector2", "lanes": 2}, {"name": "Vector4", "lanes": 4}, {"name": "Vector8", "lanes": 8}]>
<#assign symbols = {"add": "+", "sub": "-", "mul": "*", "div": "/"}>

<#macro use machine>
  <#assign m = machine, plain = machine.lanes == 1, parts = 0..<(8 / machine.lanes)>
  <#assign T = plain?then("double", "DoubleVector")>
</#macro>

<#-- A constant of the machine in use, which a class for a wider one may borrow. -->
<#function own constant><#return "Lanes${m.lanes}.${constant}"></#function>
<#function op a name b><#return plain?then("(${a} ${symbols[name]} ${b})", "${a}.${name}(${b})")></#function>
<#function call name a><#return plain?then("Math.${name}(${a})", "${a}.${name}()")></#function>
<#function splat a><#return plain?then(a, "DoubleVector.broadcast(${own('DOUBLES')}, ${a})")></#function>
<#function load array at><#return plain?then("${array}[${at}]", "DoubleVector.fromArray(${own('DOUBLES')}, ${array}, ${at})")></#function>
<#function store a array at><#return plain?then("${array}[${at}] = ${a}", "${a}.intoArray(${array}, ${at})")></#function>
<#function fma a b c>
  <#if m.name == "Unfused"><#return "(${a} * ${b} + ${c})"></#if>
  <#return plain?then("Math.fma(${a}, ${b}, ${c})", "${a}.fma(${b}, ${c})")>
</#function>

<#-- `ifLess` where a < b, and `otherwise` elsewhere. -->
<#function whereLess a b ifLess otherwise>
  <#return plain?then("(${a} < ${b} ? ${ifLess} : ${otherwise})", "${otherwise}.blend(${ifLess}, ${a}.lt(${b}))")>
</#function>

<#-- Adds the upper half of the terms to the lower, until one is left. -->
<#function halve terms>
  <#if terms?size == 1><#return terms[0]></#if>
  <#local half = terms?size / 2>
  <#return halve((0..<half)?map(k -> op(terms[k], "add", terms[k + half])))>
</#function>

<#-- Starts a source file. -->
<#macro file name>
<@pp.changeOutputFile name="/io/enball/internal/kernel/${name}.java"/>
// Generated from main/templates. Change the template, not this file.
package io.enball.internal.kernel;
</#macro>

<#macro vectorImports>
<#if !plain>
import static io.enball.internal.kernel.Lanes${m.lanes}.*;
import static jdk.incubator.vector.VectorOperators.*;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.*;
</#if>
</#macro>

<#-- The same for vectors that floats fill. -->
<#function floatSpecies><#return "FLOATS_${2 * m.lanes}"></#function>
<#function floatSplat a><#return plain?then(a, "FloatVector.broadcast(${floatSpecies()}, ${a})")></#function>
<#function floatLoad array at><#return plain?then("${array}[${at}]", "FloatVector.fromArray(${floatSpecies()}, ${array}, ${at})")></#function>

<#-- Opens a loop that C2 must compile once, and not again inside each caller. It inlines no method of over 325 bytes. -->
<#macro apart>
        if (Padding.NEVER) {
            throw Padding.of(new long[] {${(100..147)?join(", ")}});
        }
</#macro>

<#-- Opens a generated loop. C2 takes up a method after 5,000 calls, or after 600 that have gone round 15,000 times in all. So a vector loop first goes
     round an empty loop, which C2 drops, and its drill is an eighth as long. Many more rounds would have it compiled twice. -->
<#macro begin>
        <@apart/>
  <#if !plain>
        for (int lap = 0; lap < 24; lap++) {}
  </#if>
</#macro>

<#-- Lets a drill's idle call leave before its first vector. See Exercise.idle. Inside a loop, this exit would cost a tenth of its speed. -->
<#macro idle condition result="">
  <#if !plain>
        if (${condition}) {
            return ${result};
        }
  </#if>
</#macro>
