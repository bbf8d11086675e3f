package org.dgep.benchmarks;

import java.util.concurrent.TimeUnit;
import org.dgep.api.Dgep;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The 500-year carbon tax through the API: calibration, pivot order, solve and verification. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 10, time = 1)
public class WarmRun {
  private final Dgep scenario = Dgep.load("co2-tax");

  @Benchmark
  public double carbonTax() {
    return scenario.solve().value("co2@2020");
  }
}
