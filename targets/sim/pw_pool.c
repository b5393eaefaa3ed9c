/*
 * A board's XS heap has a fixed number of slots, and fixed room for chunks. A desk's chunks are wider, so here that
 * room may grow: the linker sends XS's allocator to this file, where sizes are counted as on a 32-bit chip.
 */
#include "xsAll.h"

#include "../xs/pw_heap.h"

/* A desk's pointers are at most twice as wide, and XS may ask for a little more than it needs. */
#define ARENA_BYTES (1 << 20)

extern void *xsPreparationAndCreation(txCreation **creation);

static _Alignas(16) txByte arena[ARENA_BYTES];
static int withheld_chunk_bytes;

void pw_pool_withhold(txMachine *the, const char *amounts) {
  static txSlot kept;
  int object_bytes, stack_bytes = 0;
  if (!amounts || sscanf(amounts, "%d,%d,%d", &object_bytes, &withheld_chunk_bytes, &stack_bytes) < 2) return;
  /* The machine lasts as long as the process, so the stack is never freed. */
  the->stackBottom += stack_bytes / PW_BOARD_SLOT_BYTES;
  txSlot *last = fxNewInstance(the);
  for (int slots = object_bytes / PW_BOARD_SLOT_BYTES; slots > 1; slots--)
    last = fxNextUndefinedProperty(the, last, XS_NO_ID, XS_INTERNAL_FLAG);
  kept = *the->stack++;
  fxRemember(the, &kept);
}

txSize pw_pool_chunk_limit(void) {
  txCreation *creation;
  xsPreparationAndCreation(&creation);
  return creation->initialChunkSize;
}

/* Only right after a compacting collection. A chunk's header and an array's entries are what shrinks. */
txSize pw_pool_chunk_bytes(txMachine *the) {
  txBlock *block = the->firstBlock;
  txSize narrower_by = 0;
  for (txByte *at = (txByte *)(block + 1); at < block->current; at = ((txChunk *)at)->temporary)
    narrower_by += sizeof(txChunk) - 2 * sizeof(uint32_t);
  for (txSlot *heap = the->firstHeap; heap; heap = heap->next)
    for (txSlot *slot = heap + 1; slot < heap->value.reference; slot++) {
      const int holds_slots = slot->kind == XS_ARRAY_KIND || slot->kind == XS_STACK_KIND;
      txByte *entries = holds_slots ? (txByte *)slot->value.array.address : NULL;
      if (entries < arena || entries >= block->current) continue;
      txSize count = (((txChunk *)entries - 1)->size - sizeof(txChunk)) / sizeof(txSlot);
      narrower_by += count * (sizeof(txSlot) - PW_BOARD_SLOT_BYTES);
    }
  return (txSize)(block->current - arena) - narrower_by + withheld_chunk_bytes;
}

/* The one block grows in place. XS has collected before it asks. */
void *__wrap_fxAllocateChunks(txMachine *the, txSize bytes) {
  if (!the->firstBlock) return arena;
  txSize wanted = pw_pool_chunk_bytes(the) + bytes - (txSize)sizeof(txBlock);
  return wanted <= pw_pool_chunk_limit() ? the->firstBlock->limit : NULL;
}

void __wrap_fxFreeChunks(txMachine *the, void *chunks) {
  (void)the;
  (void)chunks;
}
