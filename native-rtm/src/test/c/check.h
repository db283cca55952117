/* The little that the C tests share. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#define CHECK(claim)                                              \
  do {                                                            \
    if (!(claim)) {                                               \
      fprintf(stderr, "%s:%d: %s\n", __func__, __LINE__, #claim); \
      exit(1);                                                    \
    }                                                             \
  } while (0)

/* The status of an abort by _xabort(code), outside a nested transaction. */
#define EXPLICIT_ABORT(code) ((unsigned)(code) << 24 | 1)
