package io.enball.internal.engine.warmup;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Tells whether the JVM's flags turn off C2, its optimising compiler. */
final class Compiler {
    /** From this release on, {@code java.vm.info} no longer says "emulated-client" (JDK-8380281). */
    private static final int FIRST_SILENT_JDK = 27;

    private Compiler() {}

    /** The property goes first, since starting the management beans takes longer than a small solve. */
    static boolean isOff() {
        String mode = System.getProperty("java.vm.info", "");
        return mode.contains("interpreted")
                || mode.contains("emulated-client")
                || (Runtime.version().feature() >= FIRST_SILENT_JDK && isOffByFlags());
    }

    static boolean isOffByFlags() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return false;
        }
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm.getVMOption("CompilationMode").getValue().equals("quick-only")
                    || (vm.getVMOption("TieredCompilation").getValue().equals("true")
                            && !vm.getVMOption("TieredStopAtLevel").getValue().equals("4"));
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
