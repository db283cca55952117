#include <jni.h>
#include <stdint.h>
#include <x86intrin.h>

JNIEXPORT int64_t bb_time_stamp(void) {
  _mm_lfence(); /* Earlier instructions finish before the counter is read. */
  return (int64_t)__rdtsc();
}
