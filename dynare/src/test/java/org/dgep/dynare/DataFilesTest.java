package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dgep.model.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;

class DataFilesTest extends ModTest {
  private static final String SHOCK =
      "\nshocks; var e; periods 1:2; values (v); end; simul(periods=2);";

  @BeforeEach
  void writeData() throws IOException {
    beside("t.csv", "year,real tfp,note\n2020,3,a\n2021,5,b\n");
    beside("plain.txt", "% by year\n1  3\n2  5\n");
    beside("start.csv", "date,e,x\n1Y,0,8\n2Y,3,0\n3Y,5,0\n");
    beside("start.m", "x = [8; 0; 0]; e = [0 3 5];");
    us.hebi.matlab.mat.types.Matrix series = Mat5.newMatrix(2, 1);
    series.setDouble(0, 3);
    series.setDouble(1, 5);
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("s", Mat5.newStruct().set("v", series))
            .addArray("z", Mat5.newComplexScalar(1, 2)),
        folder.resolve("d.mat").toFile());
    String rows =
        "<row r='2'><c r='B2' t='inlineStr'><is><t>tfp</t></is></c></row><row r='3'><c r='B3'><v>3</v></c></row><row r='4'><c r='B4'><v>5</v></c></row>";
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("b.xlsx")))) {
      for (Map.Entry<String, String> part :
          Map.of(
                  "xl/workbook.xml",
                      "<workbook><sheets><sheet name='Data' id='a'/></sheets></workbook>",
                  "xl/_rels/workbook.xml.rels",
                      "<Relationships><Relationship Id='a' Type='x/worksheet' Target='s.xml'/></Relationships>",
                  "xl/s.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>")
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "load d; v = s.v;",
        "w = load(['d' '.mat'], 's'); v = w.s.v;",
        "load plain.txt; v = plain(:, 2);",
        "t = readtable('t.csv'); v = t.realTfp;",
        "t = readtable('t.csv'); v = t{t.year > 0, 2};",
        "v = readmatrix('t.csv'); v = v(:, 2);",
        "v = csvread('t.csv', 1, 1); v = v(:, 1);",
        "v = xlsread('b');",
        "v = xlsread('b.xlsx', 'Data', 'B3:B4');",
        "[n, names] = xlsread('b.xlsx', 1); v = n*strcmp(names, 'tfp');",
        "t = readtable('b.xlsx', 'Sheet', 'Data'); v = t.tfp;",
        "v = [3 5]; save d v; clear v; load d"
      })
  void eachReaderGivesTheNumbers(String code) throws IOException {
    byte[] before = Files.readAllBytes(folder.resolve("d.mat"));
    assertPath(run(DECAY + code + SHOCK), "e", 0, 3, 5, 0);
    assertArrayEquals(before, Files.readAllBytes(folder.resolve("d.mat")));
    assertEquals(2, simulator().inputFiles(file(DECAY + code + SHOCK)).size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initval_file(datafile='start.csv'); simul(periods=2);",
        "initval_file(filename=start); simul(periods=2);",
        "perfect_foresight_setup(periods=2, datafile='start.csv'); perfect_foresight_solver;",
        "histval_file(datafile='start.csv', last_obs=1); v = [3 5];" + SHOCK
      })
  void aFileGivesTheStartAndThePaths(String code) {
    assertEquals(8.5, run(DECAY + code).read("x@2").level(), 1e-12);
  }

  @Test
  void whatCannotBeReadIsNamed() {
    assertFails(
        InputException.class,
        DECAY + "initval_file(datafile='start.csv'); simul(periods=3);",
        "has 3 periods, and 4 are needed");
    assertFails(
        InputException.class,
        DECAY + "initval_file(datafile='t.csv'); simul(periods=1);",
        "there is none for x, e");
    assertFails(InputException.class, DECAY + "load d; v = z;" + SHOCK, "is not real");
    assertFails(
        InputException.class,
        DECAY + "v = xlsread('b.xlsx', 'Other');" + SHOCK,
        "has no sheet 'Other'");
    beside("start.csv", "e;x\n0;8\n3,5;0\n");
    assertFails(
        InputException.class,
        DECAY + "initval_file(datafile='start.csv'); simul(periods=1);",
        "cell A3");
    beside("d.mat", "MATLAB 5.0 and no more");
    assertFails(InputException.class, DECAY + "load d\nv = 1;" + SHOCK, "d.mat is damaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "year,tfp~1,3~  ~2,5~|t = readtable('u.csv'); v = t.tfp;",
        "Productivity~~year,tfp~1,3~2,5|t = readtable('u.csv'); v = t.tfp;",
        "year,tfp~~1,3~~2,5|v = csvread('u.csv', 2, 1);",
        "1,3~~2,5|v = readmatrix('u.csv'); v = v(:, 2);",
        "1,3~,~2,5|v = readmatrix('u.csv'); v = v([1 3], 2);"
      })
  void titlesAndEmptyLinesAreNoData(String table, String code) throws IOException {
    Files.writeString(folder.resolve("u.csv"), table.replace('~', '\n'));
    assertPath(run(DECAY + code + SHOCK), "e", 0, 3, 5, 0);
  }

  @Test
  void aWordAmongNumbersIsNamedByItsCell() throws IOException {
    Files.writeString(folder.resolve("u.csv"), "year,tfp\n1,3\n\n2,n/a\n3,5\n");
    assertFails(
        InputException.class,
        DECAY + "t = readtable('u.csv'); v = t.tfp(1:2);" + SHOCK,
        "u.csv, cell B4: 'n/a' is not a number");
  }
}
