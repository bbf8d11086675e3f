package org.dgep.stacking.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dgep.model.Op;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** Turns a {@link Program} into a JVM class that gives the same results, bit for bit. */
public final class BytecodeCompiler {
  /** Beyond this the JIT would spend longer on the class than the tape does on a solve. */
  static final int MAX_STEPS = 400_000;

  /** A step takes under 40 bytes, and HotSpot does not compile a method above 8,000. */
  private static final int STEPS_PER_METHOD = 190;

  private static final String PACKAGE = "org/dgep/stacking/kernel/";
  private static final String CLASS = PACKAGE + "CompiledKernel";
  private static final String OP = "org/dgep/model/Op";
  private static final String SIGNATURE = "([[D[I[D)V";
  private static final int SCRATCH = 2;
  private static final int FIRST_BANK = 3;

  private final Program program;
  private final boolean hasOffsets;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  /** The scratch cell of each value that a later method reads, else -1. */
  private final int[] spill;

  private BytecodeCompiler(Program program, boolean hasOffsets) {
    this.hasOffsets = hasOffsets;
    this.program = program;
    spill = new int[program.size()];
    Arrays.fill(spill, -1);
    int cells = 0;
    for (int step = 0; step < spill.length; step++) {
      int operands = program.code[step] == Program.STORE ? 1 : program.code[step] < 0 ? 0 : 2;
      for (int k = 0; k < operands; k++) {
        int value = k == 0 ? program.a[step] : program.b[step];
        if (value / STEPS_PER_METHOD != step / STEPS_PER_METHOD
            && spill[value] < 0
            && program.code[value] != Program.LOAD) {
          spill[value] = cells++;
        }
      }
    }
  }

  /**
   * Without {@code hasOffsets} every offset must be zero, which lets the JIT drop most bounds
   * checks.
   */
  public static Kernel compile(Program program, boolean hasOffsets) {
    if (program.size() > MAX_STEPS) {
      return program;
    }
    try {
      Class<?> type =
          MethodHandles.lookup()
              .defineHiddenClass(new BytecodeCompiler(program, hasOffsets).write(), true)
              .lookupClass();
      return type.asSubclass(Kernel.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot load a compiled kernel", e);
    }
  }

  private byte[] write() {
    writer.visit(
        V17, ACC_FINAL, CLASS, null, "java/lang/Object", new String[] {PACKAGE + "Kernel"});
    MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor);

    MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", SIGNATURE, null, null);
    for (int first = 0; first < program.size(); first += STEPS_PER_METHOD) {
      new Part(first).write();
      for (int argument = 1; argument <= 3; argument++) {
        run.visitVarInsn(ALOAD, argument);
      }
      run.visitMethodInsn(INVOKESTATIC, CLASS, "part" + first, SIGNATURE, false);
    }
    end(run);
    return writer.toByteArray();
  }

  private static void end(MethodVisitor method) {
    method.visitInsn(RETURN);
    method.visitMaxs(0, 0);
  }

  /** One method. Its own values live in local variables. */
  private final class Part {
    private final int first;
    private final MethodVisitor out;
    private final Map<Integer, Integer> bankLocals = new HashMap<>();
    private final int[] valueLocals = new int[STEPS_PER_METHOD];
    private int nextLocal = FIRST_BANK;

    Part(int first) {
      this.first = first;
      out = writer.visitMethod(ACC_PRIVATE | ACC_STATIC, "part" + first, SIGNATURE, null, null);
    }

    void write() {
      for (int step = first; step < Math.min(program.size(), first + STEPS_PER_METHOD); step++) {
        if (program.code[step] == Program.STORE) {
          Program.Cell cell = program.stores[program.b[step]];
          pushAddress(cell.bank(), cell.index());
          pushValue(program.a[step]);
          out.visitInsn(DASTORE);
        } else {
          define(step);
        }
      }
      end(out);
    }

    private void define(int step) {
      if (program.code[step] == Program.LOAD) {
        pushAddress(program.a[step], program.b[step]);
        out.visitInsn(DALOAD);
      } else if (program.code[step] == Program.CONSTANT) {
        out.visitLdcInsn(program.constant(step));
      } else {
        compute(program.op(step), program.a[step], program.b[step]);
      }
      valueLocals[step - first] = nextLocal;
      out.visitVarInsn(DSTORE, nextLocal);
      nextLocal += 2;
      if (spill[step] >= 0) {
        out.visitVarInsn(ALOAD, SCRATCH);
        pushInt(spill[step]);
        pushValue(step);
        out.visitInsn(DASTORE);
      }
    }

    private void compute(Op op, int a, int b) {
      pushValue(a);
      if (op.arity() == 2) {
        pushValue(b);
      }
      switch (op) {
        case NEG -> out.visitInsn(DNEG);
        case ADD -> out.visitInsn(DADD);
        case SUB -> out.visitInsn(DSUB);
        case MUL -> out.visitInsn(DMUL);
        case DIV -> out.visitInsn(DDIV);
        case EXP, LOG, SQRT, ABS, MIN, MAX -> call("java/lang/Math", op);
        case POW, GATE, EQ, NE -> call(PACKAGE + "Intrinsics", op);
        default -> {
          if (op.arity() == 1) {
            out.visitInsn(DCONST_0);
          }
          out.visitFieldInsn(GETSTATIC, OP, op.name(), "L" + OP + ";");
          out.visitMethodInsn(
              INVOKESTATIC, PACKAGE + "Intrinsics", "other", "(DDL" + OP + ";)D", false);
        }
      }
    }

    private void call(String owner, Op op) {
      String name = op.name().toLowerCase(Locale.ROOT);
      out.visitMethodInsn(INVOKESTATIC, owner, name, op.arity() == 1 ? "(D)D" : "(DD)D", false);
    }

    private void pushValue(int step) {
      if (step >= first) {
        out.visitVarInsn(DLOAD, valueLocals[step - first]);
      } else if (program.code[step] == Program.LOAD) {
        pushAddress(program.a[step], program.b[step]);
        out.visitInsn(DALOAD);
      } else {
        out.visitVarInsn(ALOAD, SCRATCH);
        pushInt(spill[step]);
        out.visitInsn(DALOAD);
      }
    }

    private void pushAddress(int bank, int index) {
      int local = bankLocals.computeIfAbsent(bank, this::loadBank);
      out.visitVarInsn(ALOAD, local);
      pushInt(index);
      if (hasOffsets) {
        out.visitVarInsn(ILOAD, local + 1);
        out.visitInsn(IADD);
      }
    }

    private int loadBank(int bank) {
      out.visitVarInsn(ALOAD, 0);
      pushInt(bank);
      out.visitInsn(AALOAD);
      out.visitVarInsn(ASTORE, nextLocal++);
      out.visitVarInsn(ALOAD, 1);
      pushInt(bank);
      out.visitInsn(IALOAD);
      out.visitVarInsn(ISTORE, nextLocal++);
      return nextLocal - 2;
    }

    /** Large numbers are built from two halves, so that they cannot fill the constant pool. */
    private void pushInt(int value) {
      if (value == (short) value) {
        out.visitIntInsn(SIPUSH, value);
      } else {
        out.visitLdcInsn(value - (short) value);
        out.visitIntInsn(SIPUSH, (short) value);
        out.visitInsn(IADD);
      }
    }
  }
}
