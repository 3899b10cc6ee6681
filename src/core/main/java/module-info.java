/** Finds the smallest ball that encloses a set of balls or points. Start at {@link io.enball.Enball}. */
@SuppressWarnings("module") // The friend below is built after this module.
module io.enball {
    // The Vector API is read at run time. To name it here would give every modular user a warning.
    requires static jdk.management;
    requires static org.jspecify;

    exports io.enball;
    exports io.enball.internal.engine.rows to
            io.enball.io;
    exports io.enball.internal.entry to
            io.enball.io;
    exports io.enball.internal.jobs to
            io.enball.io;
    exports io.enball.internal.jobs.faces to
            io.enball.io;
    exports io.enball.internal.jobs.groups to
            io.enball.io;
    exports io.enball.internal.jobs.rbf to
            io.enball.io;
}
