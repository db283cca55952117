package org.bankbench.bench.config;

import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.toolkit.choice.UserChoice;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userbank.sources.SolutionKind;

/** The settings with which banks and locks alike take the user's compiled code. */
public final class OwnCodeSettings {
  public static final Setting<List<Path>> CLASS_PATH =
      Setting.of("class-path", Setting.Shape.PATHS, "PATH", UserInput::parseClassPath)
          .describedAs(
              "The jars and class folders of your code and its libraries, as for java. With no file"
                  + " and no --class, all that fit in its first entry are measured.");
  public static final Setting<String> CLASS =
      Setting.list("class", "NAME", Parsers::text)
          .describedAs("Your own classes to measure, from the file or else from --class-path.");

  private OwnCodeSettings() {}

  /** Returns the user's banks or locks; {@code files} is the suite's setting for their files. */
  public static List<UserFile> chosen(
      Settings settings, Setting<UserFile> files, SolutionKind kind) {
    return UserChoice.only(
            kind,
            settings.all(files, List.of()).stream().map(file -> Path.of(file.path())).toList(),
            settings.all(CLASS_PATH, List.of()).stream().flatMap(List::stream).toList(),
            settings.all(CLASS, List.of()))
        .stream()
        // Stored plans have no kind for a bank.
        .map(input -> UserFile.of(input, kind == SolutionKind.BANK ? null : kind))
        .toList();
  }
}
