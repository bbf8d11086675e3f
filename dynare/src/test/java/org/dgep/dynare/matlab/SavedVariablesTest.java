package org.dgep.dynare.matlab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dgep.dynare.matlab.data.MatFiles;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedVariablesTest {
  /** Octave saves these, and dgep makes them itself to compare. */
  private static final String PLAIN =
      "a = 0.1; m = [1 2 -Inf; 4 5e-300 6]; r = 1:-0.25:-0.1; t = ['ab'; 'cd']; d = 3*eye(2, 3); sp = sparse([0 5; 0 0; 7 0]);\n";

  private static final String NESTED =
      """
      b = [true false]; e = zeros(0, 3); q = sprintf('# name: a\\n\\n'); c = {1, 'x'; [], {'', true}};
      s.p = 1; s.in.q = 'y'; sa(2).x = 3; k = find([0 1 1]); global g; g = 4;
      """;

  private static final String SPECIAL =
      """
      gaps = [NA NaN]; a = 7; h = @(x) x + a; h2 = @sin; a = 0.1; z = [1 2i]; nd = ones(2, 2, 2); nc = cell(1, 1, 2);
      n = int8([7 100; -3 4]); f = single(0.5); [~, ~, p] = lu([1 2 0; 0 1 3; 5 0 1]); name = 'Évora';
      """;

  @TempDir Path folder;

  @Test
  void whatOctaveSavesIsRead() throws IOException, InterruptedException {
    assumeTrue(
        Files.exists(Path.of("/usr/bin/octave-cli")) || System.getenv("DGEP_ALL_TESTS") != null);
    Files.writeString(
        folder.resolve("saves.m"),
        PLAIN
            + "save -v4 four.mat\n"
            + NESTED
            + SPECIAL
            + "p2 = full(p); save text.mat\nsave -zip zip.dat\nsave -v7 seven.mat a m n f c s\n");
    new ProcessBuilder("octave-cli", "--quiet", "saves.m")
        .directory(folder.toFile())
        .start()
        .waitFor();
    Files.writeString(
        folder.resolve("windows.mat"),
        "\uFEFF" + Files.readString(folder.resolve("text.mat")).replace("\n", "\r\n"));
    assertSame("four.mat", "a m r t d sp");
    assertSame("seven.mat", "a m c s");
    for (String file : List.of("text.mat", "zip.dat", "windows.mat")) {
      assertSame(file, "a m r t d sp b e q c s sa k g");
      Session s = new Session(folder, "load " + file);
      assertArrayEquals(new double[] {Double.NaN, Double.NaN}, s.numbers("gaps"));
      assertEquals("Évora", s.get("name").text());
      assertArrayEquals(s.numbers("p2"), s.numbers("p"));
      assertTrue(s.refusal("h").contains("'function handle'"));
      assertTrue(s.refusal("z").contains("'complex matrix'"));
      assertTrue(s.refusal("nd").contains("more than two dimensions"));
    }
    for (String file : List.of("text.mat", "seven.mat")) {
      Session s = new Session(folder, "load " + file);
      assertArrayEquals(new double[] {4, -2, 50, 2}, s.numbers("n*f"));
      assertArrayEquals(new double[] {127, 3.5}, s.numbers("[double(2*n(1, 2)), double(n(1))/2]"));
      assertTrue(s.refusal("sum(n)").contains("Convert it with double"));
    }
    for (String file : List.of("four.mat", "text.mat", "seven.mat", "zip.dat")) {
      damage(Files.readAllBytes(folder.resolve(file)));
    }
  }

  private void assertSame(String file, String names) {
    Session s = new Session(folder, PLAIN + NESTED + "w = load('" + file + "');");
    for (String name : names.split(" ", -1)) {
      assertEquals(1, s.number("isequal(w." + name + ", " + name + ")"), file + " " + name);
      assertEquals(s.get(name).className(), s.get("w." + name).className(), file + " " + name);
    }
  }

  /** Nothing but a refusal may come of it. */
  private void damage(byte[] whole) throws IOException {
    Random random = new Random(Long.getLong("seed", 1));
    int trials = Integer.parseInt(System.getenv().getOrDefault("DGEP_FUZZ", "200"));
    int refused = 0;
    for (int k = 0; k < trials; k++) {
      byte[] bytes =
          Arrays.copyOf(whole, k % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      for (int changes = k % 4; changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : "0129-\n#".charAt(random.nextInt(7)));
      }
      try {
        MatFiles.read(Files.write(folder.resolve("bad.mat"), bytes), new Budget());
      } catch (NotUnderstood | Budget.Exceeded e) {
        refused++;
      }
    }
    assertTrue(refused > trials / 4, refused + " were refused");
  }

  @Test
  void version4HasTwoByteOrdersAndSixPrecisions() throws IOException {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer out = ByteBuffer.allocate(400).order(order);
      heading(out, 0, 'a', 2).putDouble(0.1).putDouble(-2);
      heading(out, 10, 'b', 1).putFloat(1.5f);
      heading(out, 20, 'c', 1).putInt(-70_000);
      heading(out, 30, 'd', 1).putShort((short) -300);
      heading(out, 40, 'e', 1).putShort((short) 60_000);
      heading(out, 50, 'f', 1).put((byte) 200);
      heading(out, 51, 't', 2).put((byte) 'o').put((byte) 'k');
      Files.write(folder.resolve("v.mat"), Arrays.copyOf(out.array(), out.position()));
      Session s = new Session(folder, "load v");
      assertArrayEquals(
          new double[] {0.1, -2, 1.5, -70_000, -300, 60_000, 200}, s.numbers("[a b c d e f]"));
      assertEquals("ok", s.get("t").text());
      Files.write(folder.resolve("v.mat"), Arrays.copyOf(out.array(), out.position() - 1));
      assertTrue(s.refusal("load('v')").contains("v.mat is damaged or cut short"));
    }
  }

  private static ByteBuffer heading(ByteBuffer out, int type, char name, int columns) {
    out.putInt(type + (out.order().equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0));
    return out.putInt(1).putInt(columns).putInt(0).putInt(2).put((byte) name).put((byte) 0);
  }

  @Test
  void textThatIsCutShortOrHugeIsRefused() throws IOException {
    String start = "# Created by Octave 7\n# name: x\n# type: matrix\n# rows: ";
    for (String rest :
        List.of("2\n# columns: 1\n 1\n 2.", "2\n# columns: 1\n 1\n", "1\n# columns: 1\n 1 2\n")) {
      Files.writeString(folder.resolve("x.mat"), start + rest);
      assertTrue(new Session(folder, "").refusal("load('x')").contains("damaged or cut short"));
    }
    Files.writeString(folder.resolve("x.mat"), start + "99999999999\n# columns: 9\n");
    String message =
        assertThrows(InputException.class, () -> new Session(folder, "load x")).getMessage();
    assertTrue(message.contains("limit of 20,000,000 cells"), message);
  }
}
