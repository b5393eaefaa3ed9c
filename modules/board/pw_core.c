#include "pw_core.h"

#include <stdlib.h>

/* Precedes each block. The double keeps the block aligned for anything that the core stores. */
typedef union {
  struct {
    uint32_t bytes, other_owners;
  };
  double alignment;
} block_header;

/* Both tasks allocate. A block itself has its owners on one of them at a time. */
static uint32_t allocated_bytes;

__attribute__((weak)) int pw_may_allocate(uint32_t bytes, int is_working_memory) {
  (void)bytes, (void)is_working_memory;
  return 1;
}

static void *allocate(uint32_t bytes, int is_working_memory) {
  if (bytes > INT32_MAX || !pw_may_allocate(bytes, is_working_memory)) return NULL;
  block_header *header = calloc(1, sizeof(block_header) + bytes);
  if (!header) return NULL;
  header->bytes = bytes;
  __atomic_fetch_add(&allocated_bytes, bytes, __ATOMIC_RELAXED);
  return header + 1;
}

void *pw_alloc(uint32_t bytes) { return allocate(bytes, 0); }

void *pw_alloc_working(uint32_t bytes) { return allocate(bytes, 1); }

void *pw_share(void *memory) {
  if (memory) ((block_header *)memory - 1)->other_owners++;
  return memory;
}

int pw_is_shared(const void *memory) { return ((const block_header *)memory - 1)->other_owners > 0; }

uint32_t pw_size_of(const void *memory) { return ((const block_header *)memory - 1)->bytes; }

void pw_free(void *memory) {
  if (!memory) return;
  block_header *header = (block_header *)memory - 1;
  if (header->other_owners--) return;
  __atomic_fetch_sub(&allocated_bytes, header->bytes, __ATOMIC_RELAXED);
  free(header);
}

uint32_t pw_allocated_bytes(void) { return __atomic_load_n(&allocated_bytes, __ATOMIC_RELAXED); }
