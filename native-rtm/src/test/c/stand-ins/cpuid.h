/* Takes the place of the compiler's header. */
#pragma once

#define bit_RTM (1u << 11)

int __get_cpuid_count(
    unsigned leaf, unsigned subleaf, unsigned *eax, unsigned *ebx, unsigned *ecx, unsigned *edx);
