package org.bankbench.simulator.rewrite;

import java.io.IOException;
import java.net.URL;
import java.util.Enumeration;
import org.jspecify.annotations.Nullable;

/** Defines the program's classes itself, and leaves the others to the simulator's own loader. */
final class RewritingLoader extends ClassLoader {
  private final Rewriter rewriter;
  private final ClassLoader resources;

  RewritingLoader(Rewriter rewriter, ClassLoader resources) {
    super("simulated", RewritingLoader.class.getClassLoader());
    this.rewriter = rewriter;
    this.resources = resources;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] classFile;
    try {
      classFile = rewriter.classFileOf(name.replace('.', '/')).orElse(null);
    } catch (IllegalArgumentException e) {
      // Such as a method that grows past the JVM's limit.
      throw new LinkageError(name + " cannot be rewritten: " + e.getMessage(), e);
    }
    return classFile == null
        ? super.loadClass(name, resolve)
        : defineClass(name, classFile, 0, classFile.length);
  }

  @Override
  public @Nullable URL getResource(String name) {
    return resources.getResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return resources.getResources(name);
  }
}
