package org.bankbench.bench.measure.fork;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * What the parent tells a fork. It goes through Java serialisation because a JSON library would add
 * a third to every fork's start-up.
 *
 * @param bankClassPath where the user's bank is, if the subject is one
 */
public record Order(
    Point point, long seed, List<String> bankClassPath, @Nullable Calibration calibration)
    implements Serializable {

  /** The JMH parameter that holds the path of the order. */
  public static final String PARAMETER = "order";

  public void writeTo(Path file) {
    try (var out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Order readFrom(Path file) {
    try (var in = new ObjectInputStream(Files.newInputStream(file))) {
      return (Order) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read " + file, e);
    }
  }
}
