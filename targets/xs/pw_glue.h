/* Pointers between XS and C. They stay integers where they fit, since a board does doubles in software. */
#ifndef PW_GLUE_H
#define PW_GLUE_H

#include <stdint.h>

#include "xsmc.h"

#if UINTPTR_MAX > UINT32_MAX
#define PW_TO_POINTER(slot) ((void *)(uintptr_t)xsmcToNumber(slot))
#else
#define PW_TO_POINTER(slot) ((void *)(uintptr_t)xsmcToInteger(slot))
#endif

/* One copy of each in a file takes far less flash than one for each argument. */
#define PW_SHARED static __attribute__((noinline, unused))

PW_SHARED int32_t pw_integer_at(xsMachine *the, int index) { return xsmcToInteger(xsArg(index)); }
PW_SHARED double pw_number_at(xsMachine *the, int index) { return xsmcToNumber(xsArg(index)); }
PW_SHARED void *pw_pointer_at(xsMachine *the, int index) { return PW_TO_POINTER(xsArg(index)); }

PW_SHARED void pw_return_unsigned(xsMachine *the, uintptr_t value) {
  if (value <= INT32_MAX)
    xsmcSetInteger(xsResult, (xsIntegerValue)value);
  else
    xsmcSetNumber(xsResult, (xsNumberValue)value);
}

#endif
