/* Apart from pw_machine.c, because XS's inner header and xsmc.h do not mix. */
#include "xsAll.h"

#include "../../modules/board/pw_core.h"
#include "pw_heap.h"

/* XS knows nothing of this memory, so it is made to collect after lending this much. */
#define LENT_BETWEEN_COLLECTIONS 12288u

static uint32_t off_heap_bytes, lent_since_collection;

/* With the stack, which is in the same pool. */
static txSize slot_bytes(txMachine *the, txSize count) {
  return (count + (txSize)(the->stackTop - the->stackBottom)) * PW_BOARD_SLOT_BYTES;
}

static void collect(txMachine *the) {
  fxCollect(the, XS_COMPACT_FLAG | XS_COLLECT_KEYS_FLAG);
  lent_since_collection = 0;
}

void xs_pw_heap_collect(txMachine *the) { collect(the); }

/* These two count garbage too. */
void xs_pw_heap_objects(txMachine *the) { fxInteger(the, mxResult, slot_bytes(the, the->currentHeapCount)); }

void xs_pw_heap_chunks(txMachine *the) {
#if ESP32
  fxInteger(the, mxResult, the->currentChunksSize);
#else
  fxInteger(the, mxResult, pw_pool_chunk_bytes(the));
#endif
}

void xs_pw_heap_size(txMachine *the) {
#if ESP32
  fxInteger(the, mxResult, slot_bytes(the, the->maximumHeapCount) + the->maximumChunksSize);
#else
  fxInteger(the, mxResult, slot_bytes(the, the->maximumHeapCount) + pw_pool_chunk_limit());
#endif
}

static void give_back(void *memory) {
  if (memory) off_heap_bytes -= pw_size_of(memory);
  pw_free(memory);
}

/* (length): a buffer that typed arrays can view, or undefined without memory. */
void xs_pw_off_heap(txMachine *the) {
  const uint32_t length = (uint32_t)fxToInteger(the, mxArgv(0));
  if (lent_since_collection > LENT_BETWEEN_COLLECTIONS) collect(the);
  void *memory = pw_alloc_working(length);
  if (!memory) collect(the), memory = pw_alloc_working(length);
  if (!memory) return;
  off_heap_bytes += length;
  lent_since_collection += length;
  fxNewHostObject(the, give_back);
  mxPullSlot(mxResult);
  fxSetHostBuffer(the, mxResult, memory, (txSize)length);
}

void xs_pw_off_heap_bytes(txMachine *the) { fxInteger(the, mxResult, (txInteger)off_heap_bytes); }
