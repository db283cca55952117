package org.bankbench.check.harness;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.toolkit.userbank.compile.SourceCopies;
import org.bankbench.toolkit.userlock.LockAdapter;

/** Stack traces cut down to the bank's own code, and the JDK call that it is in. */
public final class Stacks {
  private static final int MOST_FRAMES = 16;
  private static final int MOST_THREADS_NAMED = 4;
  private static final List<String> NOT_THE_BANK =
      List.of(
          "java.",
          "jdk.",
          "sun.",
          "com.sun.",
          "net.bytebuddy.",
          "org.objectweb.",
          "kotlin.",
          "kotlinx.",
          "org.bankbench.check.",
          "org.bankbench.course.",
          "org.bankbench.toolkit.",
          "org.openjdk.",
          "org.jetbrains.");

  /** Causes may form a circle. */
  private static final int MOST_CAUSES = 20;

  private static final Pattern CALLED_BY_CHECKER =
      Pattern.compile("org\\.bankbench\\.(api|support)\\..*");

  private Stacks() {}

  /** Describes the threads that are inside the bank; those at the same place share one stack. */
  public static String ofThreads(Collection<Thread> threads) {
    Map<String, List<Thread>> byStack = new LinkedHashMap<>();
    for (Thread thread : threads) {
      String stack = frames(thread.getStackTrace());
      if (!stack.isEmpty()) {
        byStack.computeIfAbsent(stack, _ -> new ArrayList<>()).add(thread);
      }
    }
    return byStack.entrySet().stream()
        .map(entry -> heads(entry.getValue()) + entry.getKey())
        .collect(Collectors.joining());
  }

  /** Describes an exception and its cause. */
  public static String of(Throwable thrown) {
    Throwable cause = thrown.getCause();
    return describe(thrown) + (cause == null ? "" : "caused by " + describe(cause));
  }

  /** Returns a line for each frame of interest; nothing if none is the bank's. */
  public static String frames(StackTraceElement[] stack) {
    int first = 0;
    while (first < stack.length && !inBank(stack[first])) {
      first++;
    }
    if (first == stack.length) {
      return "";
    }
    boolean inJdk = first > 0 && stack[first - 1].getClassName().startsWith("java.");
    return Stream.concat(
            inJdk ? Stream.of(stack[first - 1]) : Stream.empty(),
            Stream.of(stack).filter(Stacks::inBank).limit(MOST_FRAMES))
        .map(Stacks::line)
        .collect(Collectors.joining());
  }

  /** Returns the file and line of the innermost frame of interest, and its source if known. */
  public static String firstLine(StackTraceElement[] stack) {
    return Stream.of(stack).filter(Stacks::inBank).findFirst().map(Stacks::quoted).orElse("");
  }

  private static String quoted(StackTraceElement frame) {
    List<String> source = SourceCopies.linesOf(String.valueOf(frame.getFileName()));
    int line = frame.getLineNumber();
    String code = line > 0 && line <= source.size() ? ": " + source.get(line - 1).strip() : "";
    return frame.getFileName() + ":" + line + code;
  }

  private static String describe(Throwable thrown) {
    String frames = frames(thrown.getStackTrace());
    if (frames.isEmpty()) {
      frames =
          Stream.of(thrown.getStackTrace())
              .limit(MOST_FRAMES)
              .map(Stacks::line)
              .collect(Collectors.joining());
    }
    return thrown + "\n" + frames;
  }

  private static String line(StackTraceElement frame) {
    return "    at %s.%s(%s:%s)\n"
        .formatted(
            frame.getClassName(),
            frame.getMethodName(),
            frame.getFileName(),
            frame.getLineNumber() < 0 ? "?" : Integer.toString(frame.getLineNumber()));
  }

  /** Says whether a class belongs neither to the JDK nor to the checker and its libraries. */
  public static boolean mayBeUnderCheck(String className) {
    return NOT_THE_BANK.stream().noneMatch(className::startsWith);
  }

  /** Says whether an exception, or a cause of it, has passed through the code under check. */
  static boolean cameFromSubject(Throwable thrown) {
    // The checker throws nothing without a stack trace.
    return thrown.getStackTrace().length == 0
        || Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .limit(MOST_CAUSES)
            .flatMap(it -> Stream.of(it.getStackTrace()))
            .map(StackTraceElement::getClassName)
            .anyMatch(name -> mayBeUnderCheck(name) && !CALLED_BY_CHECKER.matcher(name).matches());
  }

  static boolean inBank(StackTraceElement frame) {
    return mayBeUnderCheck(frame.getClassName())
        && !frame.getClassName().endsWith(LockAdapter.GENERATED_SUFFIX);
  }

  private static String heads(List<Thread> threads) {
    int more = threads.size() - MOST_THREADS_NAMED;
    return threads.stream()
        .limit(MOST_THREADS_NAMED)
        .map(Stacks::head)
        .collect(Collectors.joining("", "", more > 0 ? "and " + more + " more, all\n" : ""));
  }

  private static String head(Thread thread) {
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.threadId());
    String state =
        info != null && info.getLockOwnerName() != null
            ? "waiting for a lock that " + info.getLockOwnerName() + " holds"
            : thread.getState().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return thread.getName() + " is " + state + "\n";
  }
}
