/* The compiler's header would bring the real RTM instructions back. */
#pragma once

#define _mm_lfence __builtin_ia32_lfence
#define __rdtsc __builtin_ia32_rdtsc
