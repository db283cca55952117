package org.bankbench.simulator.rewrite;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The JDK's methods that do what a simulation cannot follow. */
final class BlindSpots {
  static final String NATIVE_CODE = "runs native code";

  /**
   * @param methods matches {@code OWNER.NAME}
   * @param fineInSetUp whether only the simulated calls must do without it
   */
  record BlindSpot(Pattern methods, String what, boolean fineInSetUp) {
    BlindSpot(String methods, String what, boolean fineInSetUp) {
      this(Pattern.compile(methods), what, fineInSetUp);
    }
  }

  private static final List<BlindSpot> ALL =
      List.of(
          new BlindSpot(
              "java/lang/Thread\\.(<init>|ofVirtual|ofPlatform|startVirtualThread)"
                  + "|java/util/Timer\\.<init>|java/lang/ref/Cleaner\\.create"
                  + "|java/util/concurrent/(Executors\\.new.*|\\w*(PoolExecutor|JoinPool)\\.<init>"
                  + "|ForkJoinPool\\.commonPool|\\w+\\.(fork|invokeAll|\\w+Async))"
                  + "|java/util/.*\\.parallel\\w*",
              "starts threads of its own",
              false),
          new BlindSpot(
              "java/lang/(System|Runtime)\\.load(Library)?|java/lang/foreign/Linker\\..*",
              NATIVE_CODE,
              false),
          new BlindSpot("java/lang/(System|Runtime)\\.(exit|halt)", "ends the JVM", false),
          new BlindSpot(
              "java/(io/(File|RandomAccess|Print|Buffered|Console|Data|Object|Input|Output|Reader"
                  + "|Writer)|nio/(channels|file/Files)|net/|sql/|lang/(IO\\.|Process)"
                  + "|util/logging/).*",
              "does I/O",
              true),
          new BlindSpot(
              "java/(lang/foreign/MemorySegment|nio/\\w+Buffer)\\.(get|set|put).*",
              "keeps its data in a buffer",
              true),
          new BlindSpot(
              "java/util/concurrent/\\w*Future\\w*\\.(get|join)", "waits for a Future", true));

  private BlindSpots() {}

  static Optional<BlindSpot> find(String owner, String name) {
    String method = owner + "." + name;
    return owner.startsWith("java/")
        ? ALL.stream().filter(spot -> spot.methods().matcher(method).matches()).findFirst()
        : Optional.empty();
  }
}
