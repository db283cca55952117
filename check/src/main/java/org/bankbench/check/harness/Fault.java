package org.bankbench.check.harness;

import java.util.List;
import org.bankbench.check.harness.Call.Method;

/**
 * A kind of call that a bank gets wrong with no concurrency at all.
 *
 * @param exception the class that is thrown, for {@link Symptom#WRONG_EXCEPTION}; otherwise empty
 */
public record Fault(Method method, CallCategory category, Symptom symptom, String exception) {
  /** How much of the call can still be judged. */
  public enum Symptom {
    /** It is refused as it should be, but with the wrong exception. */
    WRONG_EXCEPTION,
    /** A deposit or a withdrawal returns something else than the new balance. */
    WRONG_RETURN,
    /** Nothing can be relied on after it, so it must not be made. */
    UNUSABLE
  }

  public static Fault unusable(Method method, CallCategory category) {
    return new Fault(method, category, Symptom.UNUSABLE, "");
  }

  static Fault parse(String encoded) {
    List<String> parts = List.of(encoded.split("/", -1));
    return new Fault(
        Method.valueOf(parts.get(0)),
        CallCategory.valueOf(parts.get(1)),
        Symptom.valueOf(parts.get(2)),
        parts.get(3));
  }

  String encode() {
    return String.join("/", method.name(), category.name(), symptom.name(), exception);
  }

  String describe() {
    return symptom == Symptom.WRONG_RETURN
        ? "what " + method.javaName() + " returns"
        : method.javaName() + " " + category.phrase();
  }
}
