package pcos.core.cpu;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A {@link Region.Code} under construction, in terms of calls to the interpreter's methods. */
final class Bytecode {
    private static final String STATE = Type.getInternalName(CpuState.class);
    private static final String CODE = Type.getInternalName(Region.Code.class);
    private static final String NAME = "pcos/core/cpu/Translated";
    private static final String STATE_TYPE = Type.getDescriptor(CpuState.class);

    /** Holds the entry at first, and afterwards a branch address or a second byte that varies. */
    private static final int SCRATCH = 1;

    private static final Map<String, Method> METHODS = methodsOf(
            FixedPoint.class,
            Logical.class,
            Characters.class,
            Decimal.class,
            Editing.class,
            FloatingPoint.class,
            StatusSwitching.class,
            Branching.class,
            Interpreter.class);

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final MethodVisitor run;

    Bytecode() {
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, CODE, null);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, CODE, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        declareCpu();
        run = writer.visitMethod(0, "run", "(I)Z", null, null);
    }

    /** As a constant, the CPU lets HotSpot fold away the ways to its registers and storage, and their bounds. */
    private void declareCpu() {
        String handles = Type.getInternalName(MethodHandles.class);
        writer.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "CPU", STATE_TYPE, null, null);
        MethodVisitor initializer = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        initializer.visitMethodInsn(
                Opcodes.INVOKESTATIC, handles, "lookup", "()Ljava/lang/invoke/MethodHandles$Lookup;", false);
        initializer.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(Bytecode.class),
                "cpuOf",
                "(Ljava/lang/invoke/MethodHandles$Lookup;)Lpcos/core/cpu/CpuState;",
                false);
        initializer.visitFieldInsn(Opcodes.PUTSTATIC, NAME, "CPU", STATE_TYPE);
        initializer.visitInsn(Opcodes.RETURN);
        initializer.visitMaxs(0, 0);
    }

    /** Called by each translated class as it is initialised. */
    static CpuState cpuOf(MethodHandles.Lookup translated) throws IllegalAccessException {
        return MethodHandles.classData(translated, "_", CpuState.class);
    }

    private static Map<String, Method> methodsOf(Class<?>... families) {
        Map<String, Method> methods = new HashMap<>();
        for (Class<?> family : families) {
            for (Method method : family.getDeclaredMethods()) {
                if (!Modifier.isPrivate(method.getModifiers())) {
                    methods.put(method.getName(), method);
                }
            }
        }
        return methods;
    }

    Region.Code load(CpuState cpu) {
        run.visitMaxs(0, 0);
        try {
            // A hidden class is unloaded with its last instance, which keeps a guest that rewrites itself in bounds.
            Class<?> loaded = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), cpu, true)
                    .lookupClass();
            return (Region.Code) loaded.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("translated code cannot be loaded", e);
        }
    }

    Bytecode cpu() {
        run.visitFieldInsn(Opcodes.GETSTATIC, NAME, "CPU", STATE_TYPE);
        return this;
    }

    Bytecode push(int value) {
        if (value == (short) value) {
            run.visitIntInsn(Opcodes.SIPUSH, value);
        } else {
            run.visitLdcInsn(value);
        }
        return this;
    }

    Bytecode pushLong(long value) {
        run.visitLdcInsn(value);
        return this;
    }

    /** The scratch variable's bits from this one on, under the mask, plus a constant. */
    Bytecode scratchBits(int shift, int mask, int plus) {
        scratch().push(shift).run.visitInsn(Opcodes.ISHR);
        push(mask).run.visitInsn(Opcodes.IAND);
        push(plus).run.visitInsn(Opcodes.IADD);
        return this;
    }

    void jumpIfNegative(Label label) {
        run.visitJumpInsn(Opcodes.IFLT, label);
    }

    Bytecode scratch() {
        run.visitVarInsn(Opcodes.ILOAD, SCRATCH);
        return this;
    }

    void setScratch() {
        run.visitVarInsn(Opcodes.ISTORE, SCRATCH);
    }

    Bytecode get(String field) {
        run.visitFieldInsn(Opcodes.GETFIELD, STATE, field, "I");
        return this;
    }

    void set(String field) {
        run.visitFieldInsn(Opcodes.PUTFIELD, STATE, field, "I");
    }

    /** A static method of an instruction family or the interpreter. */
    Bytecode call(String name) {
        Method method = Objects.requireNonNull(METHODS.get(name), name);
        String owner = Type.getInternalName(method.getDeclaringClass());
        run.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, Type.getMethodDescriptor(method), false);
        return this;
    }

    Bytecode callOnCpu(String name, String descriptor) {
        run.visitMethodInsn(Opcodes.INVOKEVIRTUAL, STATE, name, descriptor, false);
        return this;
    }

    void drop() {
        run.visitInsn(Opcodes.POP);
    }

    void place(Label label) {
        run.visitLabel(label);
        run.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        run.visitInsn(Opcodes.NOP); // two frames may not share an instruction
    }

    void jump(Label label) {
        run.visitJumpInsn(Opcodes.GOTO, label);
    }

    void jumpIf(boolean value, Label label) {
        run.visitJumpInsn(value ? Opcodes.IFNE : Opcodes.IFEQ, label);
    }

    void jumpIfEqual(Label label) {
        run.visitJumpInsn(Opcodes.IF_ICMPEQ, label);
    }

    void select(Label[] labels) {
        run.visitTableSwitchInsn(0, labels.length - 1, labels[0], labels);
    }

    void leave(boolean result) {
        run.visitInsn(result ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
        run.visitInsn(Opcodes.IRETURN);
    }
}
