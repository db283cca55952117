/* What a test can set and see of the stand-in processor. It serves one thread. */
#pragma once

#include <stdbool.h>

struct processor {
  bool has_leaf_7;
  unsigned leaf_7_ebx, leaf_7_edx;

  /* Whether an open transaction can abort. That takes a fork, so not inside a JVM. */
  bool can_roll_back;

  /* Runs once, just before the next transaction starts: another thread's last chance. */
  void (*before_begin)(void);

  int begins;
  int commits;
};

extern struct processor processor;

/* Makes so many transactions abort as they start. */
void stand_in_abort_next(int times, unsigned status);
