package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.api.Bank.MAX_AMOUNT;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.bankbench.api.Availability;
import org.bankbench.api.Bank;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;

class BankPropertiesTest {
  private static final List<BankProvider> BANKS = BankContractTest.banks();

  enum CallKind {
    READ,
    TOTAL,
    DEPOSIT,
    WITHDRAW,
    TRANSFER,
    READ_BOTH,
    UPDATE,
    CONSOLIDATE;

    boolean needsLedger() {
      return this == READ_BOTH || this == UPDATE || this == CONSOLIDATE;
    }
  }

  record RandomCall(CallKind kind, int first, int second, long amount) {
    /** Returns the result, or the class of the refusal. */
    Object on(Bank bank) {
      try {
        return switch (kind) {
          case READ -> bank.getAmount(first);
          case TOTAL -> bank.getTotalAmount();
          case DEPOSIT -> bank.deposit(first, amount);
          case WITHDRAW -> bank.withdraw(first, amount);
          case TRANSFER -> {
            bank.transfer(first, second, amount);
            yield List.of(bank.getAmount(first), bank.getAmount(second));
          }
          case READ_BOTH -> Arrays.toString(((Ledger) bank).getAmounts(first, second));
          case UPDATE -> {
            ((Ledger) bank).update(new int[] {first, second}, old -> new long[] {amount, old[0]});
            yield List.of(bank.getAmount(first), bank.getAmount(second));
          }
          case CONSOLIDATE -> {
            ((Ledger) bank).consolidate(List.of(first), second);
            yield List.of(bank.getAmount(first), bank.getAmount(second));
          }
        };
      } catch (RuntimeException refusal) {
        return refusal.getClass();
      }
    }
  }

  @Property(tries = 100, seed = "20261220")
  void everyBankAnswersAsTheSequentialOneDoes(@ForAll("calls") List<RandomCall> calls) {
    List<RandomCall> plainCalls =
        calls.stream().filter(call -> !call.kind().needsLedger()).toList();
    for (BankProvider provider : BANKS) {
      if (provider.availability().state() != Availability.State.UNAVAILABLE) {
        Bank bank = provider.create(3);
        List<RandomCall> made = bank instanceof Ledger ? calls : plainCalls;
        assertThat(answers(made, bank))
            .as(provider.name())
            .isEqualTo(answers(made, new SequentialBank(3)));
      }
    }
  }

  @Provide
  Arbitrary<List<RandomCall>> calls() {
    var index = Arbitraries.of(0, 1, 2, 0, 1, 2, -1, 3);
    var amount =
        Arbitraries.oneOf(
            Arbitraries.longs().between(-1, 9),
            Arbitraries.longs().between(MAX_AMOUNT - 9, MAX_AMOUNT + 1),
            Arbitraries.of(1L, MAX_AMOUNT / 2, Long.MAX_VALUE, Long.MIN_VALUE));
    return Combinators.combine(Arbitraries.of(CallKind.class), index, index, amount)
        .as(RandomCall::new)
        .list()
        .ofMinSize(10)
        .ofMaxSize(60);
  }

  private static List<Object> answers(List<RandomCall> calls, Bank bank) {
    return calls.stream().map(call -> call.on(bank)).toList();
  }
}
