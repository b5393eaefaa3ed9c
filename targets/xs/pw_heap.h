#ifndef PW_HEAP_H
#define PW_HEAP_H

/* On a 64-bit desk a slot is twice this, and is counted as on a board. */
#define PW_BOARD_SLOT_BYTES 16

#if !ESP32
/* The simulator's stand-in for a board's room for chunks: its size, and what they would take of it. */
txSize pw_pool_chunk_limit(void);
txSize pw_pool_chunk_bytes(txMachine *the);
/* Takes some of the heap out of use, to show that the rest is enough: "OBJECT_BYTES,CHUNK_BYTES", or NULL. */
void pw_pool_withhold(txMachine *the, const char *amounts);
#endif

#endif
