/* rtm.c on the stand-in processor. A call that starts a transaction returns again if that aborts. */
#include "rtm.c"

#include "check.h"
#include "processor.h"

#define STARTED ((int)_XBEGIN_STARTED)
#define NESTED 32u
#define GAVE_UP EXPLICIT_ABORT(CODE(ABORT_GIVE_UP))
#define ME 1
#define OTHER 2

/* Checks that the steps abort the transaction that the first call starts. */
#define ABORTS(expected, start, steps)       \
  do {                                       \
    int status = (start);                    \
    if (status == STARTED) {                 \
      steps;                                 \
      CHECK(!"an abort came");               \
    }                                        \
    CHECK((unsigned)status == (expected));   \
  } while (0)

static struct fallback a, b;

static void the_probe_trusts_only_a_commit(void) {
  processor.has_leaf_7 = false;
  CHECK(bb_cpu_support() == CODE(CPU_LACKS_RTM));
  processor.has_leaf_7 = true;
  processor.leaf_7_ebx = 0;
  CHECK(bb_cpu_support() == CODE(CPU_LACKS_RTM));
  processor.leaf_7_ebx = bit_RTM;
  processor.leaf_7_edx = CPUID_7_EDX_RTM_ALWAYS_ABORT;
  CHECK(bb_cpu_support() == CODE(CPU_ALWAYS_ABORTS));
  CHECK(processor.begins == 0);

  processor.leaf_7_edx = 0;
  stand_in_abort_next(1000000, 0);
  CHECK(bb_cpu_support() == CODE(CPU_ALWAYS_ABORTS));
  stand_in_abort_next(100, 0);
  CHECK(bb_cpu_support() == CODE(CPU_COMMITS) && !bb_test());
}

static void the_bare_instructions_are_safe_outside_a_transaction(void) {
  int before = processor.begins;
  CHECK(bb_begin(false) == STARTED && bb_begin_outermost(false) == STARTED);
  bb_abort(1);
  bb_end_outermost(true);
  CHECK(!bb_test() && !bb_end() && processor.begins == before);
}

static void an_abort_delivers_every_code(void) {
  for (int code = 0; code < 256; code++) {
    ABORTS(EXPLICIT_ABORT(code), bb_begin(true), bb_abort(code));
  }
}

static void an_outermost_transaction_never_joins_one_that_was_left_open(void) {
  ABORTS(GAVE_UP, bb_begin(true), bb_begin_outermost(true));
  ABORTS(GAVE_UP, bb_begin(true), bb_begin_outermost(false));
  ABORTS(GAVE_UP, bb_begin(true), bb_end_outermost(false));
  CHECK(bb_begin_outermost(true) == STARTED && bb_test());
  bb_end_outermost(true);
  CHECK(!bb_test());
}

static void only_the_outermost_section_commits(void) {
  CHECK(bb_enter(&a, ME) == STARTED && bb_enter(&b, ME) == STARTED);
  CHECK(bb_exit(&b, ME) == CODE(STILL_NESTED) && bb_test());
  CHECK(bb_exit(&a, ME) == CODE(COMMITTED) && !bb_test());
  CHECK(a.holder == 0 && b.holder == 0);
}

static void an_abort_leaves_no_section_open(void) {
  stand_in_abort_next(1, 6);
  CHECK(bb_enter(&a, ME) == 6);
  CHECK(bb_exit(&a, ME) == CODE(NOT_ELIDED));
}

static void a_section_that_cannot_be_elided_gives_up(void) {
  ABORTS(GAVE_UP, bb_enter(&a, ME), bb_enter(&b, OTHER));
  ABORTS(GAVE_UP, bb_enter(&a, ME), bb_exit(&a, OTHER));
  ABORTS(GAVE_UP | NESTED, bb_enter(&a, ME), (bb_enter(&b, ME), bb_exit(&a, ME)));
  ABORTS(
      GAVE_UP | NESTED, bb_enter(&a, ME),
      for (int open = 1; open <= MAX_NESTING; open++) bb_enter(&a, ME));
}

static void another_thread_takes_a(void) { a.holder = OTHER; }

static void no_section_runs_while_another_thread_holds_the_lock(void) {
  processor.before_begin = another_thread_takes_a;
  CHECK(bb_enter(&a, ME) == CODE(LOCK_HELD_STATUS));

  int before = processor.begins;
  CHECK(bb_enter(&a, ME) == CODE(LOCK_HELD_STATUS) && processor.begins == before);
  ABORTS(EXPLICIT_ABORT(CODE(ABORT_LOCK_HELD)), bb_enter(&b, ME), bb_enter(&a, ME));
  a.holder = 0;
}

static void the_holder_of_the_lock_enters_again_with_no_transaction(void) {
  a.holder = ME;
  for (int holds = 0; holds < 2; holds++) CHECK(bb_enter(&a, ME) == STARTED && !bb_test());
  CHECK(bb_exit(&a, OTHER) == CODE(NOT_ELIDED));
  CHECK(bb_exit(&a, ME) == CODE(STILL_NESTED));
  ABORTS(GAVE_UP, bb_enter(&b, ME), bb_exit(&a, ME));
  CHECK(bb_exit(&a, ME) == CODE(NOT_ELIDED) && a.holds == 0);
  a.holder = 0;
}

int main(void) {
  processor.can_roll_back = true;

  the_probe_trusts_only_a_commit();
  the_bare_instructions_are_safe_outside_a_transaction();
  an_abort_delivers_every_code();
  an_outermost_transaction_never_joins_one_that_was_left_open();
  an_abort_leaves_no_section_open();
  a_section_that_cannot_be_elided_gives_up();
  no_section_runs_while_another_thread_holds_the_lock();
  the_holder_of_the_lock_enters_again_with_no_transaction();
  only_the_outermost_section_commits();
}
