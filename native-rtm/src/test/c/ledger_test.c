/* One attempt of ledger.c on the stand-in processor. */
#include "ledger.c"

#include <sys/mman.h>

#include "check.h"
#include "processor.h"

#define PAGE 4096

static _Atomic int64_t holder;

/* The header ends one page, and the balances begin the next. */
static char *balances_page;
static struct ledger *ledger;

static jlong attempt(bool elide, jint operation, jint first, jint second, jlong amount) {
  jlong result = Java_org_bankbench_rtm_LedgerCalls_attempt(
      NULL, NULL, (intptr_t)ledger, elide, operation, first, second, amount);
  CHECK(!_xtest());
  return result;
}

static bool holds(int64_t first, int64_t second) {
  return ledger->slots[0].balance == first && ledger->slots[1].balance == second;
}

static void every_operation_commits(void) {
  CHECK(attempt(true, CODE(ADD), 0, 0, 10) == 10);
  CHECK(attempt(true, CODE(MOVE), 0, 1, 3) == 0);
  CHECK(attempt(true, CODE(READ), 1, 0, 0) == 3);
  CHECK(attempt(true, CODE(SUM), 0, 0, 0) == 10);
  CHECK(holds(7, 3) && processor.commits == 4);
}

static void a_refusal_commits_with_no_change(void) {
  int before = processor.commits;
  CHECK(attempt(true, CODE(MOVE), 0, 1, 8) == CODE(TOO_LOW));
  CHECK(attempt(true, CODE(ADD), 0, 0, 94) == CODE(TOO_HIGH));
  CHECK(attempt(true, CODE(MOVE), 0, 2, 1) == CODE(BAD_ARGUMENT));
  CHECK(holds(7, 3) && processor.commits == before + 3);
}

static void an_abort_returns_its_status_and_changes_nothing(void) {
  unsigned statuses[] = {0, 2, 6, 8, 16, EXPLICIT_ABORT(LOCK_HELD)};
  for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
    stand_in_abort_next(1, statuses[i]);
    jlong result = attempt(true, CODE(MOVE), 0, 1, 1);
    CHECK(result < CODE(BAD_ARGUMENT) && result - CODE(ABORTED) == statuses[i]);
    CHECK(holds(7, 3));
  }
}

static void another_thread_takes_the_lock(void) { holder = 2; }

static void a_lock_taken_at_the_last_moment_aborts_before_any_balance_is_read(void) {
  processor.before_begin = another_thread_takes_the_lock;
  CHECK(mprotect(balances_page, PAGE, PROT_NONE) == 0);
  CHECK(attempt(true, CODE(MOVE), 0, 1, 1) == CODE(ABORTED) + EXPLICIT_ABORT(LOCK_HELD));
  CHECK(mprotect(balances_page, PAGE, PROT_READ | PROT_WRITE) == 0);
}

static void the_holder_of_the_lock_starts_no_transaction(void) {
  int before = processor.begins;
  holder = 1;
  CHECK(attempt(false, CODE(MOVE), 0, 1, 1) == 0);
  CHECK(holds(6, 4) && processor.begins == before);
}

int main(void) {
  static _Alignas(PAGE) char pages[2 * PAGE];
  balances_page = pages + PAGE;
  ledger = (struct ledger *)(balances_page - CODE(SLOT_BYTES));
  ledger->size = 2;
  ledger->limit = 100;
  ledger->lock_holder = &holder;
  processor.can_roll_back = true;

  every_operation_commits();
  a_refusal_commits_with_no_change();
  an_abort_returns_its_status_and_changes_nothing();
  a_lock_taken_at_the_last_moment_aborts_before_any_balance_is_read();
  the_holder_of_the_lock_starts_no_transaction();
}
