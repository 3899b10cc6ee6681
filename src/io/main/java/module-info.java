/** Reads balls and points from files. Start at {@link io.enball.io.BallFiles}. */
@SuppressWarnings("requires-automatic") // Hardwood and JTS have no module descriptors.
module io.enball.io {
    requires transitive io.enball;
    requires ch.randelshofer.fastdoubleparser;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires org.locationtech.jts;
    requires org.apache.commons.numbers.core;
    requires tools.jackson.core;
    requires static dev.hardwood.core;
    requires static org.apache.arrow.format;
    requires static org.jspecify;

    exports io.enball.io;
}
