/* Runs verified pattern programs. The format is in pw_program.h. */
#ifndef PW_ENGINE_H
#define PW_ENGINE_H

#include "../board/pw_core.h"

typedef struct pw_engine pw_engine;

/* Why a program was refused or stopped. 0 is no fault. faults.ts has the words. */
enum {
  PW_FAULT_OVERRUN = 1,
  PW_FAULT_INDEX = 2,
  PW_FAULT_ARRAY_LIMIT = 3,
  PW_FAULT_NO_MEMORY = 4,
  PW_FAULT_DAMAGED = 5,
  PW_FAULT_VERSION = 6,
  PW_FAULT_GEOMETRY = 7,
  PW_FAULT_LENGTH = 8,
  /* Not the engine's own: the patterns of one frame took too long together. */
  PW_FAULT_FRAME_OVERRUN = 9,
  PW_FAULT_LIST_FULL = 10,
  PW_FAULT_ABSENT = 11,
};

/* 0 when the engine can run these bytes safely. */
PW_API int32_t pw_program_verify(const uint8_t *program, uint32_t length);

/* Verifies and copies a program. NULL when it is refused or memory is short. */
PW_API pw_engine *pw_engine_open(const uint8_t *program, uint32_t length);
PW_API void pw_engine_close(pw_engine *engine);

/* `control` counts all controls from 0. A toggle is the number 0 or 1. `rgb` is 0xRRGGBB. */
void pw_engine_set_number(pw_engine *engine, uint32_t control, double value);
void pw_engine_set_color(pw_engine *engine, uint32_t control, uint32_t rgb);
/*
 * `list` counts the palette and text controls from 0. A palette ends at the stop that was set last. A text's first
 * item is its length.
 */
void pw_engine_set_item(pw_engine *engine, uint32_t list, uint32_t at, uint32_t value);

/*
 * Runs the pattern's top level, once, which fixes its memory. Pixel i is entry `first + i` of a grid, and of
 * `coordinates` (x, y, z) unless that is NULL. The coordinates are not copied.
 */
PW_API int32_t pw_engine_start(pw_engine *engine, uint32_t count, uint32_t width, uint32_t height,
                               uint32_t first, const uint16_t *coordinates, uint32_t seed);

/* Begins a frame: renews the time allowance and runs `frame`. A fault stays, and every later call returns it. */
PW_API int32_t pw_engine_frame(pw_engine *engine, double uptime_millis, double seconds);

/* Draws pixels `first` to `first + count - 1` into out[0...]. Draw each once a frame, in order. One thread only. */
PW_API int32_t pw_engine_render(pw_engine *engine, uint32_t first, uint32_t count, pw_pixel *out);

/* The time allowance of a frame of `count` pixels, and what a pattern has used since pw_engine_frame. */
uint32_t pw_engine_allowance(uint32_t count);
PW_API uint32_t pw_engine_work(const pw_engine *engine);

/* How often each operation has been done by any pattern, in 32 bits that wrap. NULL but in WebAssembly. */
PW_API const uint32_t *pw_engine_tally(void);

#endif
