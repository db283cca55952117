package org.bankbench.toolkit.userbank;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.bankbench.toolkit.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A Java source and what its syntax alone tells.
 *
 * @param types the simple names of its top-level types
 * @param mentions the simple names that it uses and does not declare as types
 */
record Source(
    Path path,
    String text,
    String packageName,
    List<String> imports,
    List<String> types,
    Set<String> mentions) {

  private static final int MAX_MEGABYTES = 4;

  /** A wrong guess among the one-byte code pages garbles only comments and messages. */
  private static final Charset LEGACY = Charset.forName("windows-1251");

  static Source read(Path file) throws IOException {
    return of(file, TextFile.read(file, MAX_MEGABYTES, LEGACY).text());
  }

  static Source of(Path path, String text) throws IOException {
    CompilationUnitTree unit = Javac.parse(path, text);
    return new Source(
        path,
        text,
        unit.getPackageName() == null ? "" : unit.getPackageName().toString(),
        unit.getImports().stream().map(line -> line.getQualifiedIdentifier().toString()).toList(),
        unit.getTypeDecls().stream()
            .filter(ClassTree.class::isInstance)
            .map(type -> ((ClassTree) type).getSimpleName().toString())
            .toList(),
        mentionsIn(unit));
  }

  /** Returns the line that puts a generated source in a package. */
  static String packageLine(String packageName) {
    return packageName.isEmpty() ? "" : "package " + packageName + ";";
  }

  private static Set<String> mentionsIn(CompilationUnitTree unit) {
    Set<String> used = new TreeSet<>();
    Set<String> declared = new TreeSet<>();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitIdentifier(IdentifierTree node, @Nullable Void unused) {
        used.add(node.getName().toString());
        return null;
      }

      @Override
      public @Nullable Void visitMemberSelect(MemberSelectTree node, @Nullable Void unused) {
        used.add(node.getIdentifier().toString());
        return super.visitMemberSelect(node, null);
      }

      @Override
      public @Nullable Void visitClass(ClassTree node, @Nullable Void unused) {
        declared.add(node.getSimpleName().toString());
        return super.visitClass(node, null);
      }
    }.scan(unit, null);
    used.removeAll(declared);
    return used;
  }
}
