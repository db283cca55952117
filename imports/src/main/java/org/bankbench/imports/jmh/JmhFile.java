package org.bankbench.imports.jmh;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bankbench.imports.model.Notes;

/**
 * What one of JMH's files holds.
 *
 * @param format says which of JMH's formats it is in
 * @param version JMH's own; empty if the file does not say
 * @param shortNames whether packages are cut short, as the text table does
 */
public record JmhFile(
    Path path,
    String format,
    String version,
    boolean shortNames,
    List<JmhResult> results,
    Notes notes) {
  JmhFile with(List<JmhResult> other) {
    return new JmhFile(path, format, version, shortNames, other, notes);
  }

  Set<JmhSetup> setups() {
    return results.stream().map(JmhResult::setup).collect(Collectors.toSet());
  }
}
