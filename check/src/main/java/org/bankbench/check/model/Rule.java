package org.bankbench.check.model;

import java.util.Locale;

/** What a bank or a lock can get wrong. */
public enum Rule {
  RIGHT_RESULT(
      "a call gives the result that the sequential bank gives",
      "Follow the calls above by hand; no concurrency is needed."),
  RIGHT_REFUSAL(
      "a call that must be refused throws the exception for its cause",
      "IllegalArgumentException: amount <= 0, an empty list, or an account named twice."
          + " IndexOutOfBoundsException: no such account. IllegalStateException: too little money,"
          + " or no room below MAX_AMOUNT (mind that balance + amount can overflow)."),
  REFUSAL_CHANGES_NOTHING(
      "a refused call changes nothing",
      "Work out every new balance, and refuse, before the first write."),
  USABLE_AFTER_REFUSAL(
      "a refused call leaves the bank usable by every thread",
      "Check all arguments before taking a lock or installing a descriptor; unlock in finally."),
  ATOMIC_UPDATE(
      "each call that changes balances takes effect once, at one instant",
      "Let nothing come between reading a balance and writing it. If threads help each other, read"
          + " the account before testing whether the operation is complete."),
  ATOMIC_READ(
      "a read never sees half of an operation",
      "Reads must synchronise too, and a change must hold all its accounts until all are written."),
  ATOMIC_TOTAL(
      "the total is the sum of the balances at one instant",
      "Hold or mark every account before letting go of the first, in a total and in a transfer."),
  ATOMIC_SNAPSHOT(
      "getAmounts returns, and an update is given, balances that stood together at one instant",
      "Hold or mark every named account before letting go of the first, or verify the balances"
          + " before using them."),
  VISIBLE_ON_RETURN(
      "every thread sees a call that has returned",
      "Publish with a lock, a CAS or a volatile store; a plain or release store can be overtaken by"
          + " a later read."),
  NO_DEADLOCK(
      "every call returns",
      "Ask who should end each wait above, and unlock on every path. A call that takes several locks must take them in one global order."),
  SHARES_CARRIER(
      "a waiting virtual thread lets the thread that it waits for run",
      "Spinning keeps a carrier, and Thread.yield() may hand it only to other waiters. After a few"
          + " rounds, park: LockSupport.parkNanos will do. If it parks already, look for a"
          + " deadlock."),
  LOCK_FREE(
      "a stopped thread holds up no other thread",
      "Whoever meets an unfinished operation must finish or undo it, never wait for it."),
  FINE_GRAINED(
      "a stopped thread holds up no operation on other accounts",
      "Give each account its own lock, and share none between accounts."),
  SHARED_READS(
      "a stopped reader holds up no other reader",
      "Take only read locks in getAmount and in the total. A lock of your own must count its"
          + " readers with a CAS, not under a mutex."),
  QUEUE_ORDER(
      "a queue lock admits one thread at a time, in the order that they came",
      "Join the queue with one atomic step, then wait only for the thread in front. A thread that"
          + " has just unlocked joins at the back like any other."),
  ELISION(
      "an elided lock runs sections side by side in transactions, but never beside its fallback",
      "Begin; read the fallback lock, without writing it; abort if it is held. After an abort try"
          + " again, and after a few take the lock."),
  NO_CRASH(
      "a call throws only the contract's exceptions, and never ends the JVM",
      "Start from the stack trace or the output above, at the first line that is your own."),
  /** No longer reported: a check that was killed is an {@linkplain LayerResult#isError error}. */
  NOT_KILLED(
      "nothing kills the JVM during a check",
      "This may be no fault of your code: a system short of memory kills processes. Check again."),
  TIME_LIMIT(
      "a check ends within its time limit",
      "Remove sleeps and endless loops; on a very slow machine, raise --time-limit, or time-limit"
          + " in a rubric."),
  MEMORY_LIMIT(
      "a bank or lock fits in the heap",
      "Do not keep finished operations, or a history, reachable."),
  /** No longer reported: output is dropped, and the layer says so. */
  OUTPUT_LIMIT(
      "a bank or lock prints little or nothing", "Remove the printing from its operations."),
  NOT_WRITTEN(
      "every operation is written",
      "The line named above is still a placeholder. Replace it with your own code."),
  MUTUAL_EXCLUSION(
      "at most one thread holds a lock",
      "Test and take the lock in one atomic step, such as compareAndSet. Wait in a loop that tests"
          + " again after each park(), which may return for no reason."),
  VISIBLE_TO_NEXT_HOLDER(
      "the holder of a lock sees all that earlier holders wrote",
      "Unlock with a volatile or release store, and lock with a CAS or a volatile or acquire read."
          + " Plain and opaque accesses order nothing."),
  NO_LOST_WAKE_UP(
      "a waiter gets the lock once it is free",
      "A waiter must announce itself, then test the lock again, and only then park. An unlock must"
          + " free the lock, and then look for a waiter. Make all four accesses volatile."),
  VISIBLE_TO_WAITER(
      "a waiting thread sees the write that ends its wait",
      "Declare the field volatile, or use an atomic class for an array. The compiler may read a plain field once, before the loop, and never again."),
  ISOLATED_FROM_FALLBACK(
      "a hardware transaction and a call on the fallback never see half of each other",
      "Read the fallback's lock first thing inside each transaction, and abort if it is held. If software readers validate, a transaction must change what they validate.");

  private final String statement;
  private final String advice;

  Rule(String statement, String advice) {
    this.statement = statement;
    this.advice = advice;
  }

  /** Returns the name used in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns what must hold. */
  public String statement() {
    return statement;
  }

  /** Returns the usual mend. */
  public String advice() {
    return advice;
  }
}
