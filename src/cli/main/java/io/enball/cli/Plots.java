package io.enball.cli;

/** Chooses the picture for an answer. */
final class Plots {
    private Plots() {}

    static String draw(Findings findings, Trace trace) {
        if (findings.data().balls().dimension() == 2) {
            return new PlanePlot(findings).draw();
        }
        return findings.names().isEmpty() ? DepthPlot.draw(findings, trace) : DepthPlot.drawRadii(findings);
    }
}
