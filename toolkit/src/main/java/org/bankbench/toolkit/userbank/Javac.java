package org.bankbench.toolkit.userbank;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;

/** The JDK's compiler, fed with text that is already decoded. */
final class Javac {
  /** Annotation processors are off because they would run the user's code in this JVM. */
  private static final List<String> OPTIONS =
      List.of("-g", "-proc:none", "-nowarn", "-Xlint:none", "-Xmaxerrs", "20");

  private static final int LONGEST_OUTPUT = 20_000;

  private Javac() {}

  private static final class Text extends SimpleJavaFileObject {
    private final Path path;
    private final String text;

    Text(Path path, String text) {
      super(path.toUri(), Kind.SOURCE);
      this.path = path;
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    @Override
    public String getName() {
      return path.toString();
    }

    /** A download may be named "BankImpl (1).java". */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  /** Parses as much as it can; {@link #compile} reports the errors. */
  static CompilationUnitTree parse(Path path, String text) throws IOException {
    JavaCompiler compiler = compiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      List<Text> units = List.of(new Text(path, text));
      var task = (JavacTask) compiler.getTask(null, files, _ -> {}, OPTIONS, null, units);
      return task.parse().iterator().next();
    } catch (IllegalStateException e) {
      throw new BadInputException(
          "the compiler cannot parse " + path + " (" + e.getMessage() + "); simplify it", e);
    }
  }

  /** Compiles against bankbench's own class path and {@code more}. */
  static void compile(List<Source> sources, List<Path> more, Path classes, Path input)
      throws IOException {
    List<Path> classPath = new ArrayList<>(ChildJvm.classPath());
    classPath.addAll(more);
    JavaCompiler compiler = compiler();
    StringWriter output = new StringWriter();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
      List<Text> units = sources.stream().map(it -> new Text(it.path(), it.text())).toList();
      if (!compiler.getTask(output, files, null, OPTIONS, null, units).call()) {
        String errors = output.toString().strip();
        throw new BadInputException(
            input
                + " does not compile:\n"
                + errors.substring(0, Math.min(errors.length(), LONGEST_OUTPUT)));
      }
    }
  }

  private static JavaCompiler compiler() {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException("this Java has no compiler; run bankbench on a JDK");
    }
    return compiler;
  }
}
