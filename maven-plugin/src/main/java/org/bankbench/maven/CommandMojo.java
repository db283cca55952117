package org.bankbench.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.bankbench.launcher.Launcher;
import org.jspecify.annotations.Nullable;

/** Hands the project's class path and its {@code bankbench.*} properties to the command. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class CommandMojo extends AbstractMojo {
  private static final String PREFIX = "bankbench.";
  private static final String MAIN_CLASS = "org.bankbench.cli.FromMaven";
  private static final int FOUND_FAULT = 1;
  private static final int NOTHING_HERE = 10;

  private final String goal;
  private final ToolchainManager toolchains;

  /**
   * Options of this execution, each named as on bankbench's command line. {@code -D} wins over
   * them.
   */
  @Parameter private Map<String, @Nullable String> options = Map.of();

  /** Does nothing in this module. */
  @Parameter(property = PREFIX + "skip")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
  private List<Artifact> ownJars;

  CommandMojo(String goal, ToolchainManager toolchains) {
    this.goal = goal;
    this.toolchains = toolchains;
  }

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip || project.getPackaging().equals("pom")) {
      getLog().info(skip ? "Skipped." : "Skipped, as this module has no classes.");
      return;
    }
    try {
      Path file = Files.createTempFile("bankbench", ".properties");
      try {
        try (OutputStream out = Files.newOutputStream(file)) {
          allOptions().store(out, null);
        }
        run(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new MojoExecutionException("bankbench: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("bankbench was interrupted", e);
    }
  }

  private Properties allOptions() throws IOException {
    Properties all = new Properties();
    all.setProperty("out", Path.of(project.getBuild().getDirectory(), "bankbench").toString());
    override(all, ours(project.getProperties()));
    override(
        all,
        options.keySet().stream()
            .collect(toMap(name -> name, name -> Objects.toString(options.get(name), ""))));
    override(all, ours(session.getUserProperties()));
    all.remove("skip");

    // A module without sources has no such folder.
    Path classes = Files.createDirectories(Path.of(project.getBuild().getOutputDirectory()));
    List<String> classPath = new ArrayList<>(List.of(classes.toString()));
    project.getArtifacts().stream()
        .filter(
            it ->
                it.getArtifactHandler().isAddedToClasspath()
                    && !Artifact.SCOPE_TEST.equals(it.getScope()))
        .map(Artifact::getFile)
        .filter(File::exists)
        .forEach(file -> classPath.add(file.getPath()));
    Optional.ofNullable(all.getProperty("class-path")).ifPresent(classPath::add);
    all.setProperty("class-path", String.join(File.pathSeparator, classPath));
    return all;
  }

  /** A later {@code banks} also wins over an earlier {@code run.banks}. */
  private static void override(Properties all, Map<String, String> later) {
    all.keySet().removeIf(key -> later.containsKey(key.toString().replaceFirst("^.*\\.", "")));
    all.putAll(later);
  }

  private static Map<String, String> ours(Properties properties) {
    return properties.stringPropertyNames().stream()
        // A project may well keep the version of this plugin in bankbench.version.
        .filter(key -> key.startsWith(PREFIX) && !key.endsWith("version"))
        .collect(toMap(key -> key.substring(PREFIX.length()), properties::getProperty));
  }

  private void run(Path optionsFile)
      throws IOException, InterruptedException, MojoExecutionException, MojoFailureException {
    String jars =
        ownJars.stream().map(it -> it.getFile().getPath()).collect(joining(File.pathSeparator));
    List<String> flags = List.of("-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8");
    ProcessBuilder java = Launcher.java(toolchainJdk(), flags, jars);
    java.command().addAll(List.of(MAIN_CLASS, goal, optionsFile.toString()));
    Process command = java.directory(project.getBasedir()).redirectErrorStream(true).start();
    // Maven's last words are what a CI server shows, so they repeat the command's.
    String last = "";
    try (BufferedReader output = command.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        getLog().info(line);
        last = line.isBlank() ? last : line.strip();
      }
      int exitCode = command.waitFor();
      if (exitCode == FOUND_FAULT) {
        throw new MojoFailureException(last);
      } else if (exitCode == NOTHING_HERE && othersMayHaveWork()) {
        getLog().info("Skipped.");
      } else if (exitCode != 0) {
        throw new MojoExecutionException(last);
      }
    } finally {
      command.destroy();
    }
  }

  /** Notes that this module has no work. A goal that finds none in any module has not passed. */
  private boolean othersMayHaveWork() {
    String idle = PREFIX + goal + ".idle";
    synchronized (CommandMojo.class) {
      project.setContextValue(idle, true);
      return session.getProjects().stream()
          .anyMatch(it -> !it.getPackaging().equals("pom") && it.getContextValue(idle) == null);
    }
  }

  /** Returns the folder of the JDK that the build has chosen; empty if it has chosen none. */
  private String toolchainJdk() {
    Toolchain jdk = toolchains.getToolchainFromBuildContext("jdk", session);
    String java = jdk == null ? null : jdk.findTool("java");
    return java == null ? "" : Path.of(java).resolveSibling("").resolveSibling("").toString();
  }
}
