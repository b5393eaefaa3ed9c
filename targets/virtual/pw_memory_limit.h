#ifndef PW_MEMORY_LIMIT_H
#define PW_MEMORY_LIMIT_H

#include "../../modules/board/pw_core.h"

/* A desk never runs out of memory by itself. From now on, pw_alloc fails past the first total, and all past the second. */
PW_API void pw_limit_memory(uint32_t lasting_bytes, uint32_t all_bytes);

#endif
