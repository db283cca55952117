package org.bankbench.simulator.model;

import java.nio.file.Path;
import java.util.List;

/**
 * The code to simulate. Classes are chosen by the beginnings of their binary names.
 *
 * @param shared classes that are not rewritten, through which the caller talks to the program
 * @param harness classes that drive the subject: no freeze happens in them
 * @param libraries classes whose stalls are charged to the line that called them, as the JDK's are
 * @param diversions classes with {@link Replaces} methods
 */
public record Program(
    List<Path> classPath,
    List<String> shared,
    List<String> harness,
    List<String> libraries,
    List<Class<?>> diversions) {}
