<#-- The one backing that chooses the loops for a storage. -->
<@pp.dropOutputFile/>
<#include "arithmetic.ftl">
<#include "storages.ftl">
<#macro byBacking prefix suffix>switch (storage.backing()) {
  <#list backings as backing>
                case ${backing.constant} -> ${prefix}${backing.name}${suffix}.over(storage);
  </#list>
                case ELSEWHERE -> throw new AssertionError("these rows must be staged");
            };
</#macro>
<#list machines?filter(machine -> machine.lanes gt 1) as machine><@use machine/>
<@file "${m.name}Storages"/>

import io.enball.internal.rows.Storage;

final class ${m.name}Storages {
    private ${m.name}Storages() {}

    static VectorLoops loops(Storage storage) {
        return switch (storage.element()) {
<#list elements as element>
            case ${element.constant} -> <@byBacking m.name + element.name "Loops"/>
</#list>
            default -> throw new AssertionError("narrow rows must be staged");
        };
    }

    static ScreenLoops screen(Storage storage) {
        return switch (storage.element()) {
<#list [elements[1]] + narrowElements as element>
            case ${element.constant} -> <@byBacking hasScreen(element)?then(m.name, "Vector4") + element.name "Screen"/>
</#list>
            case FLOAT64 -> throw new AssertionError("doubles are not screened");
        };
    }
}
</#list>
