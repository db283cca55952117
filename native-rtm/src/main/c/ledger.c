/*
 * Whole ledger operations for JNI. One call is one attempt: it runs in a transaction, or plainly if
 * the caller holds the fallback lock. Retrying and waiting stay in Java (see NativeLedger).
 */
#include <immintrin.h>
#include <jni.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "org_bankbench_rtm_Downcalls.h"
#include "org_bankbench_rtm_LedgerCalls.h"

#define CODE(name) org_bankbench_rtm_LedgerCalls_##name
#define LOCK_HELD org_bankbench_rtm_Downcalls_ABORT_LOCK_HELD

struct ledger {
  int64_t size;
  int64_t limit;
  const _Atomic int64_t *lock_holder;
  struct {
    _Alignas(CODE(SLOT_BYTES)) int64_t balance;
  } slots[];
};

static inline bool in_range(const struct ledger *ledger, jint index) {
  return index >= 0 && index < ledger->size;
}

static inline jlong read_balance(const struct ledger *ledger, jint index) {
  return in_range(ledger, index) ? ledger->slots[index].balance : CODE(BAD_ARGUMENT);
}

static inline jlong sum_balances(const struct ledger *ledger) {
  int64_t total = 0;
  for (int64_t i = 0; i < ledger->size; i++) {
    if (__builtin_add_overflow(total, ledger->slots[i].balance, &total)) return CODE(TOO_HIGH);
  }
  return total;
}

static inline jlong add(struct ledger *ledger, jint index, jlong delta) {
  if (!in_range(ledger, index)) return CODE(BAD_ARGUMENT);
  int64_t *balance = &ledger->slots[index].balance;
  if (delta < -*balance) return CODE(TOO_LOW);
  if (delta > ledger->limit - *balance) return CODE(TOO_HIGH);
  return *balance += delta;
}

static inline jlong move(struct ledger *ledger, jint from, jint to, jlong amount) {
  if (!in_range(ledger, from) || !in_range(ledger, to) || amount < 0) return CODE(BAD_ARGUMENT);
  if (amount > ledger->slots[from].balance) return CODE(TOO_LOW);
  if (amount > ledger->limit - ledger->slots[to].balance) return CODE(TOO_HIGH);
  ledger->slots[from].balance -= amount;
  ledger->slots[to].balance += amount;
  return 0;
}

/*
 * JNI returns through a fence, and the next transaction's loads wait behind it, so no cache miss
 * can overlap with those of the operation before. A prefetch is not held back.
 */
static inline void prefetch_for_writing(const struct ledger *ledger, jint index) {
  /* Not the builtin: GCC drops a function that does nothing else. */
  if (in_range(ledger, index)) __asm__ volatile("prefetchw %0" : : "m"(ledger->slots[index]));
}

JNIEXPORT jlong JNICALL Java_org_bankbench_rtm_LedgerCalls_attempt(
    JNIEnv *env, jclass type, jlong address, jboolean elide, jint operation, jint first,
    jint second, jlong amount) {
  (void)env;
  (void)type;
  struct ledger *ledger = (struct ledger *)(intptr_t)address;
  if (elide) {
    if (operation == CODE(MOVE) || operation == CODE(ADD)) prefetch_for_writing(ledger, first);
    if (operation == CODE(MOVE)) prefetch_for_writing(ledger, second);
    unsigned status = _xbegin();
    if (status != _XBEGIN_STARTED) return CODE(ABORTED) + status;
    /* From this read on, whoever takes the lock aborts us. */
    if (atomic_load_explicit(ledger->lock_holder, memory_order_acquire) != 0) _xabort(LOCK_HELD);
  }
  jlong result;
  switch (operation) {
    case CODE(MOVE): result = move(ledger, first, second, amount); break;
    case CODE(ADD): result = add(ledger, first, amount); break;
    case CODE(READ): result = read_balance(ledger, first); break;
    case CODE(SUM): result = sum_balances(ledger); break;
    default: result = CODE(BAD_ARGUMENT);
  }
  if (elide) _xend();
  return result;
}
