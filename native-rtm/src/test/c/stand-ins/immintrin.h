/* Takes the place of the compiler's header, so that the library's sources build unchanged. */
#pragma once

#define _XBEGIN_STARTED (~0u)

unsigned _xbegin(void);
void _xend(void);
void _xabort(unsigned code);
int _xtest(void);
