/*
 * A compiled pattern, format 2. Numbers are little-endian, and the parts follow each other with no padding:
 *
 *   header      "PWP", the version, then pw_header's eight 16-bit counts
 *   controls    JSON in ASCII, which only TypeScript reads
 *   constants   8 bytes each: the first values of the registers from PW_FIRST_CONSTANT on
 *   arrays      for each: a pw_array_header, and a table's elements
 *   code        the top level, `frame` and `pixel`, each closed by END; an instruction is five 16-bit words:
 *               the operation, the register that it writes, and three operands
 *   loops       to the end: the bodies of the loops that EACH runs, each closed by END
 *
 * A register holds any one value. With PW_LANE set it has a value for each pixel, or turn, of a batch. The code
 * reads as it would for one, and a `pixel` that names no lane register is run one pixel at a time.
 *
 * Format 1 is the same without loops, texts and the operations from EACH on.
 */
#ifndef PW_PROGRAM_H
#define PW_PROGRAM_H

#include "pw_engine.h"
#include "pw_operations.h"

#define PW_PROGRAM_VERSION 2
#define PW_MAX_PROGRAM_BYTES 16384u
#define PW_HEADER_BYTES 20u
#define PW_INSTRUCTION_BYTES 10u
#define PW_MAX_REGISTERS 1024u
#define PW_MAX_LANE_REGISTERS 256u
#define PW_MAX_ARRAYS 128u
#define PW_MAX_CONTROLS 16u
#define PW_MAX_CONTROL_BYTES 3072u
#define PW_MAX_STOPS 16u
#define PW_MAX_TEXT 64u
/* An index at which a load gives 0 and a store does nothing. */
#define PW_NO_ELEMENT 0x80000001u
#define PW_LANE 0x8000u
/* On a lane register that is written: pixels that have taken another path hold nothing in it. */
#define PW_UNMASKED 0x4000u

/* The registers that the engine fills. */
enum {
  PW_COUNT,
  PW_WIDTH,
  PW_HEIGHT,
  PW_UPTIME,
  PW_SECONDS,
  PW_RANDOM_KEY,
  PW_FIRST_CONTROL,
  PW_FIRST_CONSTANT = PW_FIRST_CONTROL + PW_MAX_CONTROLS,
};

enum { PW_SETUP, PW_FRAME, PW_PIXELS, PW_LOOPS, PW_SECTIONS };
/* A text is a control's: its length, and then its UTF-16 code units. */
enum { PW_ARRAY_ALLOCATED, PW_ARRAY_TABLE, PW_ARRAY_PALETTE, PW_ARRAY_TEXT };
/* What FACT can be asked. */
enum { PW_FACT_FIRST, PW_FACT_DIMENSIONS };

#define PW_ENUMERATE(name, ...) PW_OP_##name,
enum { PW_OPERATIONS(PW_ENUMERATE, PW_ENUMERATE, PW_ENUMERATE, PW_ENUMERATE) PW_OP_COUNT };

typedef struct {
  uint16_t registers, lane_registers, constants, arrays, instructions[PW_LOOPS], control_bytes;
} pw_header;

typedef struct {
  uint16_t op, d, a, b, c;
} pw_instruction;

typedef struct {
  uint8_t element_bytes, kind;
  /* A table's length. For an allocated array, 0 or how many of its bytes count as one towards the limit. */
  uint16_t length;
} pw_array_header;

/* What the last operand is. */
static inline int pw_op_jumps(uint32_t op) { return op >= PW_OP_JUMP && op <= PW_OP_JUMP_UNLESS_LESS; }
static inline int pw_op_loads(uint32_t op) { return op >= PW_OP_LOAD_U8 && op <= PW_OP_LOAD_64; }
static inline int pw_op_takes_canvas(uint32_t op) { return op >= PW_OP_CANVAS_GET && op <= PW_OP_CANVAS_STAMP; }
static inline int pw_op_takes_array(uint32_t op) {
  return (op >= PW_OP_ALLOCATE && op <= PW_OP_PALETTE_CYCLE) || op == PW_OP_PALETTE_AT_Q || op == PW_OP_PALETTE_CYCLE_Q ||
         pw_op_takes_canvas(op);
}

static inline int pw_op_needs_pixel(uint32_t op) {
  return (op >= PW_OP_COLUMN && op <= PW_OP_OUTPUT) || (op >= PW_OP_X_Q && op <= PW_OP_Z_Q);
}

static inline uint32_t pw_table_bytes(pw_array_header array) {
  return array.kind == PW_ARRAY_TABLE ? (uint32_t)array.length * array.element_bytes : 0;
}

#endif
