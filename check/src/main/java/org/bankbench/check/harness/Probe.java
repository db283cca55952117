package org.bankbench.check.harness;

/** A check that another module brings, to be run in a child JVM like a layer. */
public interface Probe {
  /** The system property that names the probe's class, which needs a public constructor. */
  String PROPERTY = "bankbench.probe";

  /** Returns if it finds nothing, or else throws a {@link Violation}. */
  void run(Session session) throws Exception;

  /** Makes the probe that this JVM was started for. */
  static Probe chosen() throws ReflectiveOperationException {
    return Class.forName(System.getProperty(PROPERTY))
        .asSubclass(Probe.class)
        .getConstructor()
        .newInstance();
  }
}
