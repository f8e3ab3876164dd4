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
    private static final int CPU = 1;

    /** Holds the entry at first, and afterwards a branch address. */
    private static final int SCRATCH = 2;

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
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, "pcos/core/cpu/Translated", null, CODE, null);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, CODE, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        run = writer.visitMethod(0, "run", "(Lpcos/core/cpu/CpuState;I)Z", null, null);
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

    Region.Code load() {
        run.visitMaxs(0, 0);
        try {
            // A hidden class is unloaded with its last instance, which keeps a guest that rewrites itself in bounds.
            Class<?> loaded = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return (Region.Code) loaded.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("translated code cannot be loaded", e);
        }
    }

    Bytecode cpu() {
        run.visitVarInsn(Opcodes.ALOAD, CPU);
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
