package io.enball.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Chooses the kernels from the JVM's modules and flags, and logs once why it fell back. */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        String obstacle = obstacle();
        if (obstacle == null) {
            return Kernels.VECTOR;
        }
        System.getLogger("io.enball").log(Level.WARNING, "Enball uses its slower scalar kernel: " + obstacle);
        return Kernels.SCALAR;
    }

    private static @Nullable String obstacle() {
        try {
            Class.forName("jdk.incubator.vector.DoubleVector", false, KernelChoice.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            return "start the JVM with --add-modules jdk.incubator.vector";
        }
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (vm == null) {
                return "this JVM is not HotSpot";
            }
            if (!compilesWithC2(vm)) {
                return "the Vector API is slow without the C2 compiler, which this JVM's flags turn off";
            }
            if (!flag(vm, "UseFMA").equals("true")) {
                return "fused multiply-add is missing or turned off";
            }
            return Integer.parseInt(flag(vm, "MaxVectorSize")) < 16 ? "vectors are narrower than 128 bits" : null;
        } catch (IllegalArgumentException | NoClassDefFoundError unreadable) {
            return "the JVM's flags cannot be read (is the module jdk.management present?)";
        }
    }

    private static boolean compilesWithC2(HotSpotDiagnosticMXBean vm) {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("interpreted")
                && !mode.contains("emulated-client")
                && (flag(vm, "TieredCompilation").equals("false")
                        || flag(vm, "TieredStopAtLevel").equals("4"));
    }

    private static String flag(HotSpotDiagnosticMXBean vm, String name) {
        return vm.getVMOption(name).getValue();
    }
}
