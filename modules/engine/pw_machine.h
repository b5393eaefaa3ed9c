/* What the engine's files share: a loaded program, and the kernels that do its operations. */
#ifndef PW_MACHINE_H
#define PW_MACHINE_H

#include "pw_perlin.h"
#include "pw_program.h"
#include "pw_shading.h"

#define PW_BATCH 64u
/* The lane registers of whichever program is running. One with more than 16 gets a narrower batch. */
#define PW_SCRATCH_VALUES 1024u
#define PW_UNROLL 4u

typedef union {
  uint64_t bits;
  double d;
  float f;
  int32_t i;
  uint32_t u;
  uint32_t pair[2];
  pw_shade color;
  pw_perlin_axis perlin;
} pw_value;

typedef struct {
  void *elements;
  uint32_t length;
  uint8_t element_bytes, kind, discount;
} pw_array;

struct pw_engine {
  /*
   * Once loaded, a jump's target and a register are offsets in bytes, and an array is one from the registers too.
   * A lane register keeps PW_LANE, and its PW_UNMASKED moves to the operation.
   */
  pw_instruction *code[PW_SECTIONS];
  pw_value *registers;
  pw_array *arrays;
  uint32_t array_count, array_bytes_left;
  /* How many pixels or turns of a section run side by side. 0 where it names no lane register. */
  uint8_t batch[PW_SECTIONS];
  uint32_t count, width, height, first, seed, frame_number;
  const uint16_t *coordinates;
  pw_shade pen;
  int32_t fuel, fault;
};

/* What a kernel needs besides its operands. */
typedef struct {
  pw_engine *engine;
  /* The bytes from one pixel's operand to the next: 0 for a register that all pixels share. */
  uint32_t step_a, step_b, step_c;
  /* The first pixel or turn of the run, and the pixel whose colour goes to out[0]. */
  uint32_t index, first;
  pw_pixel *out;
  int32_t fuel, fault;
} pw_job;

/* Does one operation for `count` pixels side by side. Where it takes an array, `c` is that. */
typedef void pw_kernel(pw_value *d, const pw_value *a, const pw_value *b, const pw_value *c, uint32_t count, pw_job *job);

typedef struct {
  pw_kernel *kernel;
  /* NULL, or a kernel for a multiple of PW_UNROLL pixels, whose shared operands are repeated PW_UNROLL times. */
  pw_kernel *unrolled;
  int32_t cost;
} pw_operation;

extern const pw_operation pw_operations[PW_OP_COUNT];

#define PW_AHEAD(value, bytes) ((const pw_value *)((const char *)(value) + (bytes)))

#define PW_KERNEL(name) \
  void name(pw_value *d, const pw_value *a, const pw_value *b, const pw_value *c, uint32_t count, pw_job *job)
#define PW_ARRAY ((const pw_array *)(const void *)c)

/* Runs the statements `count / lanes` times, stepping the operands on. */
#define PW_FOR_EACH(lanes, ...)                                                                            \
  const uint32_t step_a = job->step_a * lanes, step_b = job->step_b * lanes, step_c = job->step_c * lanes; \
  const pw_value *const end = d + count;                                                                   \
  do {                                                                                                     \
    __VA_ARGS__;                                                                                           \
    a = PW_AHEAD(a, step_a), b = PW_AHEAD(b, step_b), c = PW_AHEAD(c, step_c);                             \
  } while ((d += lanes) != end)

/* Only WebAssembly keeps the tally, from which the tools work out a pattern's cost with an FPU. */
#ifdef __wasm__
extern uint32_t pw_tally[PW_OP_COUNT];
#define PW_TALLY(op, count) (pw_tally[op] += (count))
#else
#define PW_TALLY(op, count) ((void)0)
#endif

/* Each gives 0 or a fault, and spends the engine's fuel. `out` matters to PW_PIXELS only. */
int32_t pw_run_single(pw_engine *engine, uint32_t section, uint32_t index, uint32_t count, pw_pixel *out);
/* `start` is where to begin, in bytes from the section's own start. */
int32_t pw_run_batch(pw_engine *engine, uint32_t section, uint32_t start, uint32_t index, uint32_t count, pw_pixel *out);
int32_t pw_allocate_array(pw_engine *engine, pw_array *array, uint32_t length);

#endif
