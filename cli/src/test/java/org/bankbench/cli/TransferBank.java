package org.bankbench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The source of a bank with no checks and no locks, whose transfer a test supplies. */
final class TransferBank {
  private TransferBank() {}

  static Path write(Path folder, String name, String transfer) throws IOException {
    return Files.writeString(
        Files.createDirectory(folder.resolve(name)).resolve(name + ".java"),
        """
        public class %1$s {
          private final long[] balances;
          public %1$s(int accounts) { balances = new long[accounts]; }
          public int getNumberOfAccounts() { return balances.length; }
          public long getAmount(int index) { return balances[index]; }
          public long getTotalAmount() { return java.util.Arrays.stream(balances).sum(); }
          public long deposit(int index, long amount) { return balances[index] += amount; }
          public long withdraw(int index, long amount) { return balances[index] -= amount; }
          public void transfer(int from, int to, long amount) { %2$s }
        }
        """
            .formatted(name, transfer));
  }
}
