package org.bankbench.check.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bankbench.api.BankRules;
import org.bankbench.api.SequentialBank;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.Call.Method;

/** Follows a script on the sequential bank and says what each call may do. */
final class Oracle {
  /** A call must return {@code value}, unless there are {@code refusals}: then it throws one. */
  record Expected(long value, List<Class<? extends RuntimeException>> refusals) {
    boolean refused() {
      return !refusals.isEmpty();
    }

    String describe(Call call) {
      if (refused()) {
        return refusals.stream()
            .map(Class::getSimpleName)
            .collect(Collectors.joining(" or ", "throw ", ""));
      }
      return call.method() == Method.TRANSFER ? "succeed" : "return " + Call.spell(value);
    }
  }

  private final SequentialBank model;
  private final boolean anyCause;

  /** With {@code anyCause}, a call with several causes for refusal may throw for any of them. */
  Oracle(int accounts, boolean anyCause) {
    model = new SequentialBank(accounts);
    this.anyCause = anyCause;
  }

  long balance(int account) {
    return model.getAmount(account);
  }

  Expected next(Call call) {
    try {
      return new Expected(call.on(model), List.of());
    } catch (RuntimeException first) {
      List<Class<? extends RuntimeException>> causes = new ArrayList<>(List.of(first.getClass()));
      if (anyCause && call.writes()) {
        if (!exists(call.account()) || !exists(call.target())) {
          causes.add(IndexOutOfBoundsException.class);
        }
        if (breaksLimits(call)) {
          causes.add(IllegalStateException.class);
        }
      }
      return new Expected(0, causes.stream().distinct().toList());
    }
  }

  private boolean breaksLimits(Call call) {
    long amount = call.amount();
    boolean debits = call.method() != Method.DEPOSIT && exists(call.account());
    int credited = call.method() == Method.TRANSFER ? call.target() : call.account();
    boolean credits = call.method() != Method.WITHDRAW && exists(credited);
    return !BankRules.canCredit(0, amount)
        || (debits && !BankRules.canDebit(balance(call.account()), amount))
        || (credits && !BankRules.canCredit(balance(credited), amount));
  }

  private boolean exists(int account) {
    return account >= 0 && account < model.getNumberOfAccounts();
  }
}
