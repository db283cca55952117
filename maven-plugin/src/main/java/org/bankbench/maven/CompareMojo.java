package org.bankbench.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.toolchain.ToolchainManager;

/** Compares the last run with an earlier one, and fails the build on a regression. */
@Mojo(name = "compare", defaultPhase = LifecyclePhase.VERIFY)
public final class CompareMojo extends CommandMojo {
  @Inject
  public CompareMojo(ToolchainManager toolchains) {
    super("compare", toolchains);
  }
}
