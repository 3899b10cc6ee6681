package io.enball.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where the rows lie, if the file does not say so, or says otherwise. */
final class SpaceOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(
            names = "--geo",
            description =
                    "Takes places in degrees, and lengths in metres. It is the default for maps, and for a latitude and a longitude alone. Where the columns' names do not say which is which, the latitude comes first.")
    boolean geo;

    @Option(names = "--flat", description = "Takes the numbers as they stand, even if they are degrees.")
    boolean flat;

    /** Null leaves it to the file. */
    @Nullable
    Boolean onEarth() {
        if (geo && flat) {
            throw new ParameterException(spec.commandLine(), "give --geo or --flat, not both");
        }
        return (geo || flat) ? geo : null;
    }
}
