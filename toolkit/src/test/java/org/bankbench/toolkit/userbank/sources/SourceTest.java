package org.bankbench.toolkit.userbank.sources;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  @ParameterizedTest
  @ValueSource(strings = {"examples/broken/A.java", "C:\\examples\\broken\\A.java", "A.java"})
  void tracesNameTheFileWithoutItsFolders(String name) {
    assertThat(Source.of(name, "class A {}").fileName()).isEqualTo("A.java");
  }
}
