package io.runwatch.research.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chart that {@code plots.js} has uPlot draw in the browser. Layers are painted in the order in which they are
 * added, and one with a label appears in the legend. The xs of all but dots must not fall. An unknown value leaves a gap.
 */
public final class Chart {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Finer than a pixel, and it keeps the page small. */
    private static final MathContext PRECISION = new MathContext(6);

    /** The colours, which the page's style sheet sets for light and for dark. */
    public enum Ink {
        BLUE,
        ORANGE,
        GREEN,
        RED,
        GREY
    }

    enum Kind {
        LINE,
        DASHED,
        DOTS,
        BAND,
        BARS
    }

    /** Only a band has {@code lows}, and only bars have a width. A null is an unknown value. */
    record Layer(
            String label,
            Kind kind,
            Ink ink,
            List<@Nullable BigDecimal> xs,
            List<@Nullable BigDecimal> ys,
            List<@Nullable BigDecimal> lows,
            double barWidth) {}

    /** What {@code plots.js} reads. */
    record Plot(Axis x, Axis y, List<Layer> layers) {}

    /** What the {@code chart} template reads. The plot is JSON. */
    record Drawing(String title, boolean wide, String plot, List<Layer> legend) {}

    private final String title;
    private final Axis x;
    private final Axis y;
    private final boolean wide;
    private final List<Layer> layers = new ArrayList<>();

    private Chart(String title, Axis x, Axis y, boolean wide) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.wide = wide;
    }

    /** A chart that takes half of the page's width. */
    public static Chart half(String title, Axis x, Axis y) {
        return new Chart(title, x, y, false);
    }

    /** A chart that takes the page's whole width. */
    public static Chart wide(String title, Axis x, Axis y) {
        return new Chart(title, x, y, true);
    }

    public Chart line(String label, Ink ink, double[] xs, double[] ys) {
        return add(label, Kind.LINE, ink, xs, ys);
    }

    public Chart dashed(String label, Ink ink, double[] xs, double[] ys) {
        return add(label, Kind.DASHED, ink, xs, ys);
    }

    /** A dashed line across the chart at one height. */
    public Chart level(String label, Ink ink, double height) {
        return dashed(label, ink, new double[] {x.low(), x.high()}, new double[] {height, height});
    }

    public Chart dots(String label, Ink ink, double[] xs, double[] ys) {
        return add(label, Kind.DOTS, ink, xs, ys);
    }

    /** The area between two lines, all of whose values are known. */
    public Chart band(String label, Ink ink, double[] xs, double[] lows, double[] highs) {
        layers.add(new Layer(label, Kind.BAND, ink, along(x, xs), along(y, highs), along(y, lows), 0));
        return this;
    }

    /** Bars of one width, centred on the xs. */
    public Chart bars(String label, Ink ink, double[] xs, double[] heights, double barWidth) {
        layers.add(new Layer(label, Kind.BARS, ink, along(x, xs), along(y, heights), List.of(), barWidth));
        return this;
    }

    Drawing drawing() throws JsonProcessingException {
        List<Layer> legend =
                layers.stream().filter(layer -> !layer.label().isEmpty()).toList();
        return new Drawing(title, wide, JSON.writeValueAsString(new Plot(x, y, layers)), legend);
    }

    private Chart add(String label, Kind kind, Ink ink, double[] xs, double[] ys) {
        layers.add(new Layer(label, kind, ink, along(x, xs), along(y, ys), List.of(), 0));
        return this;
    }

    private static List<@Nullable BigDecimal> along(Axis axis, double[] values) {
        List<@Nullable BigDecimal> shown = new ArrayList<>();
        for (double value : values) {
            shown.add(Double.isNaN(value) ? null : new BigDecimal(axis.clamp(value), PRECISION).stripTrailingZeros());
        }
        return shown;
    }
}
