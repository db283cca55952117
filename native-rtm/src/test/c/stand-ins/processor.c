/*
 * RTM's instructions for a processor that lacks them. A transaction is a child process. If it
 * aborts, the parent goes on from _xbegin() with its memory, stack and registers as they were. If it
 * commits, the child goes on, and the parent only passes on its exit code.
 */
#define _POSIX_C_SOURCE 200809L

#include "processor.h"

#include <cpuid.h>
#include <immintrin.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define EXPLICIT 1u
#define NESTED 32u

struct processor processor = {.has_leaf_7 = true, .leaf_7_ebx = bit_RTM};

static int aborts_left;
static unsigned abort_status;
static int depth;
static int to_parent = -1;

void stand_in_abort_next(int times, unsigned status) {
  aborts_left = times;
  abort_status = status;
}

static _Noreturn void roll_back(unsigned status) {
  if (!processor.can_roll_back || write(to_parent, &status, sizeof status) < 0) abort();
  _exit(0);
}

static unsigned fork_transaction(void) {
  int ends[2];
  if (pipe(ends) != 0) abort();
  pid_t child = fork();
  if (child < 0) abort();
  close(ends[child == 0 ? 0 : 1]);
  if (child == 0) {
    to_parent = ends[1];
    return _XBEGIN_STARTED;
  }
  unsigned status;
  bool aborted = read(ends[0], &status, sizeof status) > 0;
  close(ends[0]);
  int ending;
  if (waitpid(child, &ending, 0) < 0) abort();
  if (!aborted) _exit(WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending));
  return status;
}

unsigned _xbegin(void) {
  if (depth == 0) {
    processor.begins++;
    if (processor.before_begin) processor.before_begin();
    processor.before_begin = NULL;
    if (aborts_left > 0) {
      aborts_left--;
      return abort_status;
    }
    unsigned status = processor.can_roll_back ? fork_transaction() : _XBEGIN_STARTED;
    if (status != _XBEGIN_STARTED) return status;
  }
  depth++;
  return _XBEGIN_STARTED;
}

void _xend(void) {
  if (depth == 0) abort(); /* The real instruction faults. */
  if (--depth == 0) {
    processor.commits++;
    if (processor.can_roll_back) close(to_parent);
  }
}

void _xabort(unsigned code) {
  if (depth > 0) roll_back(code << 24 | EXPLICIT | (depth > 1 ? NESTED : 0));
}

int _xtest(void) { return depth > 0; }

int __get_cpuid_count(
    unsigned leaf, unsigned subleaf, unsigned *eax, unsigned *ebx, unsigned *ecx, unsigned *edx) {
  *eax = *ecx = 0;
  *ebx = processor.leaf_7_ebx;
  *edx = processor.leaf_7_edx;
  return processor.has_leaf_7 && leaf == 7 && subleaf == 0;
}
