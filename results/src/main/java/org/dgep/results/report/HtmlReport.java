package org.dgep.results.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.write.Json;

/** Lays a report out as one page, with its scripts and styles inside it. */
final class HtmlReport {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private HtmlReport() {}

  static String render(Report report) {
    StringBuilder out =
        new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
    out.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.append(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'\">\n");
    out.append(element("title", report.title()));
    out.append("<style>")
        .append(resource(UPLOT + "uPlot.min.css"))
        .append(resource("report.css"))
        .append("</style>\n<main>\n");
    out.append(element("h1", report.title()));
    String lead = report.lead();
    if (!lead.isEmpty()) {
      out.append("<section><p class=\"lead\">").append(escape(lead)).append("</p></section>\n");
    }
    List<Object> charts = new ArrayList<>();
    for (Report.Section section : report.sections()) {
      if (section instanceof Report.Notes notes && !notes.lines().isEmpty()) {
        out.append("<section>").append(element("h2", notes.heading())).append("<ul>\n");
        notes.lines().forEach(line -> out.append(element("li", line)));
        out.append("</ul></section>\n");
      } else if (section instanceof Report.Grid grid && !grid.withoutZeroes().rows().isEmpty()) {
        grid(grid.withoutZeroes(), out);
      } else if (section instanceof Report.Chart chart
          && !chart.withoutZeroes().series().isEmpty()) {
        out.append(chart.style() == Report.Style.HEAT ? "<figure class=\"wide\">" : "<figure>")
            .append("<figcaption>")
            .append(element("b", chart.title()))
            .append(element("span", chart.unit()));
        out.append("</figcaption><div class=\"chart\"></div></figure>\n");
        charts.add(data(chart.withoutZeroes()));
      }
    }
    out.append("</main>\n<script type=\"application/json\" id=\"charts\">");
    out.append(Json.write(charts, false).replace("<", "\\u003c")).append("</script>\n");
    out.append("<script>").append(resource(UPLOT + "uPlot.iife.min.js")).append("</script>\n");
    Stream.of("plots.js", "panels.js", "report.js")
        .forEach(name -> out.append("<script>").append(resource(name)).append("</script>\n"));
    return out.append("</html>\n").toString();
  }

  private static void grid(Report.Grid grid, StringBuilder out) {
    out.append("<section>").append(element("h2", grid.heading())).append("<table>\n");
    List<String> alignment =
        IntStream.range(0, grid.header().size())
            .mapToObj(j -> j > 0 && grid.isNumeric(j) ? " class=\"number\">" : ">")
            .toList();
    for (int i = -1; i < grid.rows().size(); i++) {
      List<String> row = i < 0 ? grid.header() : grid.rows().get(i);
      String tag = i < 0 ? "th" : "td";
      out.append("<tr>");
      for (int j = 0; j < row.size(); j++) {
        out.append('<')
            .append(tag)
            .append(alignment.get(j))
            .append(escape(row.get(j)))
            .append("</")
            .append(tag)
            .append('>');
      }
      out.append("</tr>\n");
    }
    out.append("</table></section>\n");
  }

  private static Map<String, Object> data(Report.Chart chart) {
    return new TreeMap<>(
        Map.of(
            "style",
            chart.style().name(),
            "title",
            chart.title(),
            "unit",
            chart.unit(),
            "axis",
            chart.axis(),
            "x",
            chart.x(),
            "categories",
            chart.categories(),
            "names",
            chart.series().stream().map(Report.Series::name).toList(),
            "values",
            chart.series().stream().map(HtmlReport::withoutNoise).toList()));
  }

  /** A value such as 1e-28 among others of 10 is a zero. */
  private static List<Double> withoutNoise(Report.Series series) {
    double largest = 0;
    for (double value : series.values()) {
      largest = Double.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest;
    }
    List<Double> values = new ArrayList<>();
    for (double value : series.values()) {
      values.add(Math.abs(value) < 1e-14 * largest ? 0 : value);
    }
    return values;
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
