/*
 * The RTM instructions, for critical FFM downcalls. A transaction begun here stays open after the
 * function returns; an abort rolls the registers and the stack back, so it returns a second time.
 *
 * Java calls nothing but bb_cpu_support() until that has found RTM.
 */
#include <cpuid.h>
#include <immintrin.h>
#include <jni.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "org_bankbench_rtm_Downcalls.h"

#define CODE(name) org_bankbench_rtm_Downcalls_##name
#define CPUID_7_EDX_RTM_ALWAYS_ABORT (1u << 11)

JNIEXPORT int bb_cpu_support(void) {
  unsigned eax, ebx, ecx, edx;
  if (!__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx)) return CODE(CPU_LACKS_RTM);
  if (edx & CPUID_7_EDX_RTM_ALWAYS_ABORT) return CODE(CPU_ALWAYS_ABORTS);
  if (!(ebx & bit_RTM)) return CODE(CPU_LACKS_RTM);
  /* Microcode and hypervisors can advertise RTM that never commits. */
  for (int attempt = 0; attempt < 10000; attempt++) {
    if (_xbegin() == _XBEGIN_STARTED) {
      _xend();
      return CODE(CPU_COMMITS);
    }
  }
  return CODE(CPU_ALWAYS_ABORTS);
}

static inline int begin(bool really) { return (int)(really ? _xbegin() : _XBEGIN_STARTED); }

JNIEXPORT int bb_begin(int really) { return begin(really); }

JNIEXPORT int bb_test(void) { return _xtest() != 0; }

JNIEXPORT int bb_end(void) {
  if (!_xtest()) return 0;
  _xend();
  return 1;
}

JNIEXPORT int bb_begin_outermost(bool really) {
  _xabort(CODE(ABORT_GIVE_UP)); /* Does nothing outside a transaction. */
  return begin(really);
}

JNIEXPORT void bb_end_outermost(bool really) {
  if (really && _xtest()) {
    _xend();
  } else {
    _xabort(CODE(ABORT_GIVE_UP));
  }
}

/* XABORT takes its code as an immediate, hence one instruction for each. */
#define ABORT_1(n) case (n): _xabort(n); break;
#define ABORT_4(n) ABORT_1(n) ABORT_1(n + 1) ABORT_1(n + 2) ABORT_1(n + 3)
#define ABORT_16(n) ABORT_4(n) ABORT_4(n + 4) ABORT_4(n + 8) ABORT_4(n + 12)
#define ABORT_64(n) ABORT_16(n) ABORT_16(n + 16) ABORT_16(n + 32) ABORT_16(n + 48)

JNIEXPORT void bb_abort(int code) {
  switch (code & 0xff) { ABORT_64(0) ABORT_64(64) ABORT_64(128) ABORT_64(192) }
}

/* The off-heap part of a FallbackLock. Only the thread that really holds the lock writes it. */
struct fallback {
  _Atomic int64_t holder; /* That Java thread's id, or 0. */
  int64_t holds;
};

/*
 * The elided sections that are open on this OS thread, innermost last. An abort rolls this back with
 * everything else. It lets us notice a virtual thread that yielded inside a transaction: the next
 * virtual thread on the carrier would run in that same transaction, and so inside the first one's
 * critical section.
 */
#define MAX_NESTING 7
static _Thread_local struct {
  int64_t thread;
  int depth;
  const struct fallback *locks[MAX_NESTING];
} elided __attribute__((tls_model("initial-exec")));

JNIEXPORT int bb_enter(struct fallback *lock, int64_t thread) {
  int depth = elided.depth;
  if (depth > 0 && (depth == MAX_NESTING || elided.thread != thread)) _xabort(CODE(ABORT_GIVE_UP));
  int64_t holder = atomic_load_explicit(&lock->holder, memory_order_acquire);
  if (holder == thread) {
    lock->holds++;
    return (int)_XBEGIN_STARTED;
  }
  if (holder != 0) {
    _xabort(CODE(ABORT_LOCK_HELD)); /* Ends an enclosing transaction; does nothing outside one. */
    return CODE(LOCK_HELD_STATUS);
  }
  elided.thread = thread;
  unsigned status = _xbegin();
  if (status == _XBEGIN_STARTED) {
    /* From this read on, whoever takes the lock aborts us. */
    if (atomic_load_explicit(&lock->holder, memory_order_acquire)) _xabort(CODE(ABORT_LOCK_HELD));
    elided.locks[depth] = lock;
    elided.depth = depth + 1;
  }
  return (int)status;
}

JNIEXPORT int bb_exit(struct fallback *lock, int64_t thread) {
  int depth = elided.depth;
  if (depth > 0 && elided.locks[depth - 1] == lock && elided.thread == thread) {
    elided.depth = depth - 1;
    _xend();
    return depth == 1 ? CODE(COMMITTED) : CODE(STILL_NESTED);
  }
  int held = atomic_load_explicit(&lock->holder, memory_order_relaxed) == thread;
  if (held && --lock->holds > 0) return CODE(STILL_NESTED);
  /* Only real locks can be left out of order, or wrongly; any open transaction must give way. */
  _xabort(CODE(ABORT_GIVE_UP));
  return CODE(NOT_ELIDED);
}
