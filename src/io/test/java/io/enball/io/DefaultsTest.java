package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.enball.io.internal.read.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a file says what it is, it is taken so. Where it has two readings, it is refused with the option for each. */
class DefaultsTest {
    private static Dataset load(String name, String text, String options) throws IOException {
        return Reading.load(name, text.replace('~', '\n').getBytes(UTF_8), Reading.options(options));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
a.csv  ! name,lon,lat~a,2,1                          !             ! true  ! 1 2
a.csv  ! name,lon,lat~a,2,1                          ! flat        ! false ! 2 1
a.csv  ! event-id,location-long,location-lat~7,2,1   !             ! true  ! 1 2
a.csv  ! lat,lon,radius_km~1,2,3                     !             ! true  ! 1 2 3000
a.csv  ! lat,lon,radius_km~1,2,3                     ! radius=none ! true  ! 1 2
a.csv  ! lat,lon,price~1,2,3                         ! features    ! false ! 1 2 3
a.csv  ! x,y,people,radius~1,2,9,3                   ! columns=x,y ! false ! 1 2 3
a.csv  ! position_x,position_y,velocity_x~1,2,9      !             ! false ! 1 2
a.csv  ! "Temp","Points:0","Points:1","Points:2"~9,1,2,3 !         ! false ! 1 2 3
a.csv  ! length,width,legs~1.5,2.5,4                 !             ! false ! 1.5 2.5 4
a.swc  ! 1 1 10 20 30 4 -1                           !             ! false ! 10 20 30 4
a.pwn  ! 1 2 3 0 0 1                                 !             ! false ! 1 2 3
a.txt  ! {{1, 2}, {3, 4}}                            !             ! false ! 1 2
a.wkt  ! SRID=3857;POINT (111319.49079327357 0)      !             ! true  ! 0 1
a.json ! {"type":"Feature","properties":{"radius":5},"geometry":{"type":"Point","coordinates":[2,1]}} ! ! true ! 1 2 5
""")
    void isTakenAsItSays(String name, String text, String options, boolean onEarth, String firstRow)
            throws IOException {
        Dataset data = load(name, text, options);
        assertThat(data.isOnEarth()).isEqualTo(onEarth);
        assertThat(Reading.rows(data.balls())[0])
                .containsExactly(
                        Arrays.stream(firstRow.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
lat,lon,price~1,2,3                                  ! give --geo for a circle on the Earth, in metres, or --flat
x,y,people~0.5,1.5,300                               ! give --columns x,y or --columns x,y,people
ra,dec~10.5,41.2                                     ! angles on the sky
x,y,wkt~1,2,POINT (3 4)                              ! give --columns wkt or --columns x,y
k,a,b~0,.1,.5~1,.7,.2~2,.3,.9~3,.8,.4~4,.2,.6        ! like a row number; give --columns a,b
zip,a~10115,.1~80331,.7~20095,.3~50667,.8~60311,.2   ! looks like a postcode
x,y,radius_km~1,2,3                                  ! --radius-column none
name,x,y~a,1,2~b,3,4~# 3,5,6                         ! line 4
""")
    void twoReadingsAreRefused(String text, String advice) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("a.csv", text, ""))
                .withMessageContaining(advice);
    }

    @Test
    void trailingNulsAreNoRow() throws IOException {
        assertThat(load("a.csv", "x,y~1,2~3,4~\0\0\0\0", "").balls().count()).isEqualTo(2);
    }

    @Test
    void theLibraryNeverTakesPlacesAsFlatUnasked(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "lon,lat\n2,1\n");
        assertThatIllegalArgumentException().isThrownBy(() -> BallFiles.read(file));
        assertThat(BallFiles.load(file, FileOptions.defaults()).isOnEarth()).isTrue();
        assertThat(BallFiles.load(file, FileOptions.defaults().withGeo(false))
                        .balls()
                        .center(0))
                .containsExactly(2, 1);
    }
}
