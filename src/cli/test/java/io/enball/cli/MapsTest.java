package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.io.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Features in, and circles out. */
class MapsTest {
    private static final String FIELDS =
            Run.ROOT.resolve("examples/fields.geojson").toString();

    @Test
    void eachFeatureGetsItsCircleAndItsProperties() {
        assertThat(Run.of("solve", FIELDS, "--geo", "--each").out())
                .startsWith("feature,label,count,radius,lower_bound,status,latitude,longitude\n0,North meadow,")
                .hasLineCount(6);
        Map<?, ?> collection = Json.objectIn(
                Run.of("solve", FIELDS, "--geo", "--each", "--geojson").out());
        Map<?, ?> first = Json.object(
                Json.object(Json.list(collection.get("features")).getFirst()).get("properties"));
        assertThat(Json.list(collection.get("features"))).hasSize(5);
        assertThat(List.of(first.get("name"), first.get("sown"), first.get("input_status"), first.get("status")))
                .isEqualTo(List.of("North meadow", 2021.0, "leased", "OPTIMAL"));
        assertThat(Run.piping(
                                Run.of("solve", FIELDS, "--geo", "--each", "--json")
                                        .out(),
                                "verify",
                                FIELDS,
                                "-")
                        .out())
                .startsWith("verified: 5 groups");
    }

    @Test
    void manyGroupsArePrintedOnceEachAndInOrder() {
        List<String> names = IntStream.range(0, 20_001).mapToObj(g -> "g" + g).toList();
        String table = names.stream().map(name -> name + ",1,2\n").collect(Collectors.joining("", "key,lat,lon\n", ""));
        assertThat(Run.piping(table, "solve", "-", "--geo", "--group-by", "key")
                        .out()
                        .lines()
                        .skip(1)
                        .map(line -> line.substring(0, line.indexOf(',')))
                        .toList())
                .isEqualTo(names);
    }

    @Test
    void severalColumnsMakeAKeyWhateverTheyHold(@TempDir Path folder) throws IOException {
        String table = Files.writeString(folder.resolve("a.csv"), "a,b,x\n\"p,q\",r,0\np,\"q,r\",1\n\"p,q\",r,4\n")
                .toString();
        assertThat(Run.of("solve", table, "--group-by", "a,b").out())
                .startsWith("a,b,count,")
                .contains("\n\"p,q\",r,2,2.0", "\np,\"q,r\",1,0.0");
        assertThat(Run.piping(
                                Run.of("solve", table, "--group-by", "a,b", "--json")
                                        .out(),
                                "verify",
                                table,
                                "-")
                        .code())
                .isZero();
    }

    @Test
    void aGroupInNoHemisphereIsRefusedByName(@TempDir Path folder) throws IOException {
        String table = Files.writeString(
                        folder.resolve("a.csv"), "k,lat,lon\nw,90,0\nw,-20,0\nw,-20,120\nw,-20,-120\nt,1,1\nt,2,2\n")
                .toString();
        Run run = Run.of("solve", table, "--geo", "--group-by", "k");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("group \"w\"", "no open hemisphere", "cover --count 2");
    }

    @Test
    void scoresOnTheEarthAreMetres(@TempDir Path folder) throws IOException {
        String result = Run.piping("lat,lon,radius\n0,0,1000\n", "solve", "-", "--geo", "--json")
                .out();
        String scores = Run.piping(
                        result,
                        "score",
                        Files.writeString(folder.resolve("a.csv"), "lon,lat\n1,0\n")
                                .toString(),
                        "-")
                .out();
        assertThat(Double.parseDouble(scores.substring(scores.lastIndexOf(',') + 1)))
                .isCloseTo(6_371_008.8 * Math.PI / 180 - 1000, within(1e-6));
    }
}
