#include "pw_memory_limit.h"

static uint32_t limits[2] = {UINT32_MAX, UINT32_MAX};

void pw_limit_memory(uint32_t lasting_bytes, uint32_t all_bytes) { limits[0] = lasting_bytes, limits[1] = all_bytes; }

int pw_may_allocate(uint32_t bytes, int is_working_memory) {
  return (uint64_t)pw_allocated_bytes() + bytes <= limits[is_working_memory != 0];
}
