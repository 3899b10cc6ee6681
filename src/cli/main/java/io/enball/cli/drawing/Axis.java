package io.enball.cli.drawing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Maps the values from {@code low} to {@code high} onto the pixels from {@code start} to {@code end}. */
public record Axis(String title, double low, double high, boolean logarithmic, double start, double end) {
    private static final int MAX_TICKS = 7;

    public static Axis linear(String title, double low, double high, double start, double end) {
        return new Axis(title, low, high, false, start, end);
    }

    /** Widened to whole powers of ten. */
    public static Axis logarithmic(String title, double low, double high, double start, double end) {
        double first = Math.floor(Math.log10(low));
        return new Axis(
                title,
                Math.pow(10, first),
                Math.pow(10, Math.max(first + 1, Math.ceil(Math.log10(high)))),
                true,
                start,
                end);
    }

    public double pixel(double value) {
        double share = logarithmic
                ? Math.log(value / low) / Math.log(high / low)
                : (value / 2 - low / 2) / (high / 2 - low / 2);
        return start + (Double.isNaN(share) ? 0.5 : Math.clamp(share, 0, 1)) * (end - start);
    }

    private List<BigDecimal> ticks() {
        List<BigDecimal> ticks = new ArrayList<>();
        if (logarithmic) {
            int first = (int) Math.round(Math.log10(low)), last = (int) Math.round(Math.log10(high));
            for (int power = last; power >= first; power -= Math.ceilDiv(last - first, MAX_TICKS)) {
                ticks.add(BigDecimal.ONE.scaleByPowerOfTen(power));
            }
        } else if (high > low) {
            BigDecimal from = new BigDecimal(low), to = new BigDecimal(high);
            BigDecimal rough =
                    to.subtract(from).divide(BigDecimal.valueOf(MAX_TICKS), new MathContext(1, RoundingMode.UP));
            int digit = rough.unscaledValue().intValue();
            BigDecimal step = BigDecimal.valueOf(digit <= 2 ? digit : digit <= 5 ? 5 : 10, rough.scale());
            for (BigDecimal tick = from.divide(step, 0, RoundingMode.CEILING).multiply(step);
                    tick.compareTo(to) <= 0;
                    tick = tick.add(step)) {
                ticks.add(tick);
            }
        }
        return ticks;
    }

    private static String label(BigDecimal tick) {
        BigDecimal bare = tick.stripTrailingZeros();
        return bare.toPlainString().length() <= 7
                ? bare.toPlainString()
                : bare.toString().replace("E+", "e").replace('E', 'e');
    }

    /** Draws this as the horizontal axis, with grid lines between two heights. */
    public void drawBelow(Svg svg, double top, double bottom) {
        for (BigDecimal tick : ticks()) {
            double x = pixel(tick.doubleValue());
            svg.shape("line", "x1", x, "x2", x, "y1", top, "y2", bottom, "stroke", Svg.FAINT);
            svg.text(x, bottom + 16, label(tick), "text-anchor", "middle", "fill", Svg.GREY);
        }
        svg.text((start + end) / 2, bottom + 34, title, "text-anchor", "middle");
    }

    /** Draws both axes and their grid. */
    public static void drawGrid(Svg svg, Axis x, Axis y) {
        x.drawBelow(svg, y.end, y.start);
        for (BigDecimal tick : y.ticks()) {
            double height = y.pixel(tick.doubleValue());
            svg.shape("line", "x1", x.start, "x2", x.end, "y1", height, "y2", height, "stroke", Svg.FAINT);
            svg.text(x.start - 6, height + 4, label(tick), "text-anchor", "end", "fill", Svg.GREY);
        }
        svg.text(x.start, y.end - 8, y.title);
    }

    /** Draws points, given as {x, y}, joined by a line. */
    public static void drawSeries(Svg svg, Axis x, Axis y, List<double[]> points, String colour) {
        StringBuilder line = new StringBuilder();
        for (double[] point : points) {
            line.append(Svg.pixels(x.pixel(point[0])))
                    .append(',')
                    .append(Svg.pixels(y.pixel(point[1])))
                    .append(' ');
            if (points.size() <= 40) {
                svg.shape("circle", "cx", x.pixel(point[0]), "cy", y.pixel(point[1]), "r", 3, "fill", colour);
            }
        }
        svg.shape("polyline", "points", line.toString().strip(), "fill", "none", "stroke", colour, "stroke-width", 2);
    }
}
