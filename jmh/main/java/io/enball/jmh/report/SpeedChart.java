package io.enball.jmh.report;

import io.enball.cli.drawing.Axis;
import io.enball.cli.drawing.Svg;
import java.util.List;

/** One line for each workload, with a dot for a read, for Enball and for miniball. */
final class SpeedChart {
    private static final int LEFT = 110, RIGHT = 690, TOP = 64, LINE = 28;

    private SpeedChart() {}

    /** Times in milliseconds. The peer's is NaN where it cannot run. */
    record Entry(String name, double read, double ours, double peer) {}

    static String draw(List<Entry> entries) {
        int bottom = TOP + LINE * entries.size();
        Svg svg = new Svg(RIGHT + 90, bottom + 48, "Time to solve, beside the time to read the data once");
        double low = entries.stream().mapToDouble(Entry::read).min().orElseThrow();
        double high = entries.stream()
                .mapToDouble(Entry::peer)
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
        Axis axis = Axis.logarithmic("milliseconds", low, high, LEFT, RIGHT);
        axis.drawBelow(svg, TOP, bottom);
        svg.text(LEFT, TOP - 10, "● one read", "fill", Svg.GREY);
        svg.text(LEFT + 100, TOP - 10, "● Enball", "fill", Svg.BLUE);
        svg.text(LEFT + 185, TOP - 10, "● miniball", "fill", Svg.ORANGE);
        double y = TOP + LINE / 2.0;
        for (Entry entry : entries) {
            svg.text(LEFT - 10, y + 4, entry.name(), "text-anchor", "end");
            svg.shape("line", "x1", LEFT, "x2", RIGHT, "y1", y, "y2", y, "stroke", Svg.FAINT);
            svg.shape("circle", "cx", axis.pixel(entry.read()), "cy", y, "r", 4, "fill", Svg.GREY);
            svg.shape("circle", "cx", axis.pixel(entry.ours()), "cy", y, "r", 6, "fill", Svg.BLUE);
            if (!Double.isNaN(entry.peer())) {
                svg.shape("circle", "cx", axis.pixel(entry.peer()), "cy", y, "r", 6, "fill", Svg.ORANGE);
                svg.text(RIGHT + 70, y + 4, Figure.brief(entry.peer() / entry.ours()) + "×", "text-anchor", "end");
            }
            y += LINE;
        }
        return svg.finish();
    }
}
