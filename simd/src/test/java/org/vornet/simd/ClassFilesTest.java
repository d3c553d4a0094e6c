package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;
import org.vornet.runtime.Scratch;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.SetKernels;

/** Some hosts define classes without handing out their files, from which the kernels for one dimension are made. */
class ClassFilesTest {
    @Test
    void kernelsThatNeedTheirDimensionAreNotUsedWithoutIt() throws IOException, ReflectiveOperationException {
        URL[] path = {location(Kernels.class), location(Scratch.class)};
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
            @Override
            public URL findResource(String name) {
                return null;
            }
        }) {
            Object packets = loader.loadClass(PacketKernels.class.getName())
                    .getMethod("gate", int.class, int.class)
                    .invoke(null, 3, 1);
            Object sets = loader.loadClass(SetKernels.class.getName())
                    .getMethod("gate", int.class)
                    .invoke(null, 3);
            for (Object gate : new Object[] {packets, sets}) {
                gate.getClass().getMethod("warmUp").invoke(gate);
                assertThat(gate.getClass().getMethod("get").invoke(gate)).isNull();
            }
        }
    }

    private static URL location(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
