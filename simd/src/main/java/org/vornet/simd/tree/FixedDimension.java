package org.vornet.simd.tree;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;

/**
 * Makes a copy of a class of kernels in which the dimension is a constant, as a C++ template would. The compiler then
 * unrolls the loops over the axes, which otherwise cost more than the two or three steps in them.
 */
final class FixedDimension {
    /** In place of a dimension, in the class that serves them all. */
    static final int ANY = 0;

    private FixedDimension() {}

    /** Returns the dimension of the class that asks. */
    static int of(MethodHandles.Lookup asker) {
        try {
            Integer d = MethodHandles.classData(asker, ConstantDescs.DEFAULT_NAME, Integer.class);
            return d == null ? ANY : d;
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /**
     * Returns kernels for a dimension, from a class that has no general ones.
     *
     * @throws LinkageError if the class loader does not hand out the class's file
     */
    static <K> K copy(Class<? extends K> kernels, Class<K> family, int d) {
        K made = make(kernels, family, d);
        if (made.getClass() == kernels) {
            throw new LinkageError("the class loader does not hand out the file of " + kernels.getName());
        }
        return made;
    }

    /** Returns kernels for a dimension. Where the class loader does not hand out the class's file, they are the general ones. */
    static <K> K make(Class<? extends K> kernels, Class<K> family, int d) {
        try (InputStream file = d == ANY ? null : kernels.getResourceAsStream(kernels.getSimpleName() + ".class")) {
            Class<?> copy = file == null
                    ? kernels
                    : MethodHandles.lookup()
                            .defineHiddenClassWithClassData(file.readAllBytes(), d, true)
                            .lookupClass();
            return family.cast(copy.getDeclaredConstructor().newInstance());
        } catch (IOException | ReflectiveOperationException e) {
            throw new LinkageError(kernels.getName() + " cannot be loaded", e);
        }
    }
}
