package org.dgep.dynare.matlab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadersTest {
  @TempDir Path folder;

  /** In the table, ~ ends a line and > is a tab. */
  private Session read(String table, String code) throws IOException {
    Files.writeString(folder.resolve("t.txt"), table.replace('~', '\n').replace('>', '\t'));
    return new Session(folder, "f = 't.txt'; " + code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          a|b~1|2~3|4                 ! d = dlmread(f, '|', 1, 0);
          1:2~3:4                     ! d = dlmread(f, ':');
          1|2~3|4                     ! d = dlmread(f);
          1;2~3:4                     ! d = dlmread(f, ';:');
          x, y~1>2~3>4                ! d = dlmread(f, '\\t', 1, 0);
          1>>2~3> 4                   ! d = dlmread(f);
          a,b,c~9,1,2~9,3,4~9,9,9     ! d = dlmread(f, ',', [1 1 2 2]);
          a,b,c~9,1,2~9,3,4~9,9,9     ! d = dlmread(f, ',', 'B2..C3');
          a,b,c~9,1,2~~9,3,4          ! d = dlmread(f, ',', 'B2:Z99');
          a,b,c~9,1,2~9,3,4~9,9,9     ! d = csvread(f, 1, 1, [1 1 2 2]);
          1,~3,4                      ! d = dlmread(f, ',', 'emptyvalue', 2);
          a;b,c~1,2~3,4               ! d = csvread(f, 1);
          a,b~1,2~3,4                 ! d = csvread(f); d = d(2:end, :);
          # a~1,2~3,4                 ! d = csvread(f); d(1, :) = [];
          a,1,2~b,3,4                 ! d = csvread(f)'; d = d(2:size(d, 1), :)';
          a:b~1:2~3:4                 ! d = readmatrix(f, 'Delimiter', ':');
          a,x|b~1|2~3|4               ! d = table2array(readtable(f, 'Delimiter', 'bar'));
          9,9,9~9,1,2~9,3,4           ! d = readmatrix(f, 'Range', [2 2 3 3]);
          1,2,n/a~3,4,5               ! d = readmatrix(f); d = d(:, 1:2);
          %a; b~1 2 % first~#c~3>4    ! d = load(f);
          1 2~3 4                     ! d = importdata(f);
          Source: a, b~x y~1 2~3 4    ! s = importdata(f); d = s.data;
          2020 prices~x;y~1;2~3;4     ! s = importdata(f, ';', 2); d = s.data;
          n,x,y~a,1,2~b,3,4           ! s = importdata(f); d = s.data;
          """)
  void delimitersAndRangesAreHonoured(String table, String code) throws IOException {
    assertArrayEquals(new double[] {2, 1, 3, 2, 4}, read(table, code).numbers("[rows(d); d(:)]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          1~n/a~3            ! d = csvread(f);                    ! A2: 'n/a'
          x,y~1,2~3,-        ! d = csvread(f); d = d(2:3, 2);     ! B3: '-'
          title~1,2          ! d = csvread(f); d = d(:, 2);       ! A1: 'title'
          1~# note~3         ! d = dlmread(f);                    ! A2: '# note'
          1|2~3|4            ! d = dlmread(f, ',');               ! A1: '1|2'
          1,2~3,4x           ! d = sum(dlmread(f, ','));          ! B2: '4x'
          1;2,5              ! d = dlmread(f, ';');               ! B1: '2,5'
          1,#N/A             ! d = dlmread(f);                    ! B1: '#N/A'
          x~1~..~3           ! d = readmatrix(f); d(isnan(d)) = 0; ! A3: '..'
          1,2~3,no~5,6       ! d = xlsread(f);                    ! B2: 'no'
          x,y~1,2~3,no       ! s = importdata(f); d = s.data;     ! B3: 'no'
          1 2~3 no           ! d = load(f);                       ! B2: 'no'
          """)
  void aWordAmongNumbersIsRefusedWithItsCell(String table, String code, String cell)
      throws IOException {
    String refusal = read(table, code).refusal("d");
    assertTrue(refusal.contains("t.txt, cell " + cell), refusal);
  }

  @Test
  void importdataKeepsTheText() throws IOException {
    Session named = read("Taxes~year,rate~1,NA~2,", "s = importdata(f);");
    assertEquals(List.of("year", "rate"), named.get("s.colheaders").texts());
    assertEquals(List.of("Taxes", "year,rate"), named.get("s.textdata").texts());
    assertArrayEquals(new double[] {1, 2, Double.NaN, Double.NaN}, named.numbers("s.data"));
    assertEquals(
        List.of("a", "b"), read("a 1~b 2", "s = importdata(f);").get("s.rowheaders").texts());
  }

  @Test
  void textIsNoVariableToStr2num() {
    assertTrue(new Session(folder, "n = 0; a = 1;").refusal("str2num('n/a')").contains("'n'"));
  }
}
