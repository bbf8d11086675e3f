package org.dgep.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.results.Table;
import org.dgep.results.report.Report;

/** Adds tables, sections and warnings to other results, and passes every other call on to them. */
public abstract class ExtendedResults implements Results {
  private final Results base;

  protected ExtendedResults(Results base) {
    this.base = base;
  }

  /** The tables that it adds. */
  protected abstract Map<String, Table> moreTables();

  /** What it puts before the base's own sections. */
  protected abstract List<Report.Section> moreSections();

  protected abstract List<String> moreWarnings();

  @Override
  public Map<String, Table> tables() {
    Map<String, Table> tables = new LinkedHashMap<>(base.tables());
    tables.putAll(moreTables());
    return tables;
  }

  @Override
  public Report report() {
    return new Report(
        title(),
        Stream.concat(moreSections().stream(), base.report().sections().stream()).toList());
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(base.warnings().stream(), moreWarnings().stream()).toList();
  }

  @Override
  public String title() {
    return base.title();
  }

  @Override
  public Effort effort() {
    return base.effort();
  }

  @Override
  public Map<String, Object> resolved() {
    return base.resolved();
  }

  @Override
  public List<Report.Section> headline() {
    return base.headline();
  }

  @Override
  public Map<String, String> indicators() {
    return base.indicators();
  }

  @Override
  public List<Report.Chart> comparisonCharts() {
    return base.comparisonCharts();
  }

  @Override
  public Reading read(String output) {
    return base.read(output);
  }

  @Override
  public Label label(String output) {
    return base.label(output);
  }

  @Override
  public Map<String, Object> details() {
    return base.details();
  }

  @Override
  public Map<String, String> texts() {
    return base.texts();
  }

  @Override
  public List<Integer> reportedTimes() {
    return base.reportedTimes();
  }

  @Override
  public Optional<Horizon> horizon() {
    return base.horizon();
  }
}
