package org.dgep.results.write;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final double[] VALUES = {0.1 + 0.2, Double.NaN, -2e-310};
  private static final Table TABLE =
      new Table(
          List.of(
              Column.counting("year", "Year", 2008, 3),
              Column.reals("gdp", "GDP", "bn €", VALUES),
              Column.texts("=note", "Note", List.of("=1+1", "a,\"é\"", " @cmd"))));

  @TempDir Path folder;

  private void writeTwice() throws IOException {
    try (OutputFolder out = new OutputFolder(folder)) {
      out.arrow("t", List.of(TABLE, TABLE));
      out.csv("t", List.of(TABLE, TABLE));
      out.commit();
    }
  }

  @Test
  void arrowsOwnLibraryReadsValuesNullsAndUnits() throws IOException {
    writeTwice();
    try (RootAllocator allocator = new RootAllocator();
        ArrowFileReader reader =
            new ArrowFileReader(Files.newByteChannel(folder.resolve("t.arrow")), allocator)) {
      VectorSchemaRoot root = reader.getVectorSchemaRoot();
      assertEquals(
          Map.of("label", "GDP", "unit", "bn €"), root.getSchema().findField("gdp").getMetadata());
      for (int batch = 0; batch < 2; batch++) {
        assertTrue(reader.loadNextBatch());
        assertEquals(2010L, root.getVector("year").getObject(2));
        assertEquals(VALUES[0], root.getVector("gdp").getObject(0));
        assertTrue(root.getVector("gdp").isNull(1));
        assertEquals("a,\"é\"", root.getVector("=note").getObject(1).toString());
      }
      assertFalse(reader.loadNextBatch());
    }
  }

  @Test
  void ownReaderGetsEverythingBackAndRefusesDamage() throws IOException {
    writeTwice();
    Path file = folder.resolve("t.arrow");
    Table read = ArrowReader.read(file);
    assertArrayEquals(VALUES, Arrays.copyOfRange(read.column("gdp").numbers(), 3, 6));
    assertEquals(TABLE.column("=note").texts(), read.column("=note").texts().subList(3, 6));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));
    assertThrows(IOException.class, () -> ArrowReader.read(file));
  }

  @Test
  void csvKeepsEveryDigitAndNoFormula() throws IOException {
    writeTwice();
    assertEquals(
        List.of(
            "year,gdp,'=note",
            "2008,0.30000000000000004,'=1+1",
            "2009,,\"a,\"\"é\"\"\"",
            "2010,-2.0E-310,' @cmd"),
        Files.readAllLines(folder.resolve("t.csv")).subList(0, 4));
  }

  @Test
  void whatIsNotCommittedLeavesNoTrace() throws IOException {
    Path earlier = Files.writeString(folder.resolve("t.csv"), "earlier");
    try (OutputFolder out = new OutputFolder(folder)) {
      out.table("t", TABLE);
    }
    assertArrayEquals(new String[] {"t.csv"}, folder.toFile().list());
    assertEquals("earlier", Files.readString(earlier));
  }
}
