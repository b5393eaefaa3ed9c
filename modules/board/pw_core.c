#include "pw_core.h"

#include <stdlib.h>

/* Precedes each block. The double keeps the block aligned for anything that the core stores. */
typedef union {
  uint32_t bytes;
  double alignment;
} block_header;

static uint32_t allocated_bytes;

__attribute__((weak)) int pw_may_allocate(uint32_t bytes) {
  (void)bytes;
  return 1;
}

void *pw_alloc(uint32_t bytes) {
  if (bytes > INT32_MAX || !pw_may_allocate(bytes)) return NULL;
  block_header *header = calloc(1, sizeof(block_header) + bytes);
  if (!header) return NULL;
  header->bytes = bytes;
  allocated_bytes += bytes;
  return header + 1;
}

void pw_free(void *memory) {
  if (!memory) return;
  block_header *header = (block_header *)memory - 1;
  allocated_bytes -= header->bytes;
  free(header);
}

uint32_t pw_allocated_bytes(void) { return allocated_bytes; }
