/*
 * A look is all that a frame is drawn from: a layer for each segment, with its running pattern and its controls'
 * values. XS builds it, never changes it once it is handed over, and frees it when the frame task gives it back.
 */
#ifndef PW_LOOK_H
#define PW_LOOK_H

#include <stdbool.h>

#include "../engine/pw_settings.h"
#include "pw_compose.h"
#include "pw_still.h"

#define PW_MOST_LAYERS 16u

/* One pattern, running on one segment. It goes on from look to look while the segment keeps it. */
typedef struct {
  pw_engine *engine;
  uint8_t *program;
  /* The frame task writes these two under PW_MAILBOX_LOCK. */
  int32_t fault;
  bool has_drawn;
  /* The rest is the frame task's alone. */
  bool has_last_millis;
  double last_millis;
  uint32_t settings_from_look;
} pw_runner;

typedef struct {
  /* NULL draws black. */
  pw_runner *runner;
  pw_settings *settings;
  /* Shown in the pattern's place, which stands still meanwhile. */
  pw_still *still;
  pw_placement placement;
  /* Kept for XS: the program that last played here without a fault, and a note of its name and controls. */
  uint8_t *fallback_program, *fallback_note;
} pw_layer;

/* How a look takes the place of the last. frame-loop.ts has the same numbers. */
typedef enum {
  PW_CROSSFADES,
  /* It differs only in sliders, so it steps into a fade of the same length that is under way. */
  PW_JOINS_FADE,
  /* It is not seen until its time is over, by when the lights are dark. */
  PW_WAITS,
} pw_arrival;

typedef struct pw_look {
  struct pw_look *next_spent;
  /* Counts from 1, in the order of handing over. */
  uint32_t number;
  double start_millis;
  uint32_t fade_millis;
  pw_arrival arrival;
  /* What its last frame took, in the units of pw_engine_allowance. */
  uint32_t work;
  uint32_t count;
  pw_layer layers[PW_MOST_LAYERS];
} pw_look;

/* Takes a started engine, and a share of its program. NULL without memory, and then the engine is closed. */
PW_API pw_runner *pw_runner_create(pw_engine *engine, uint8_t *program);
PW_API uint8_t *pw_runner_program(const pw_runner *runner);
PW_API int32_t pw_runner_fault(const pw_runner *runner);
/* Whether it has drawn a frame and never failed. */
PW_API uint32_t pw_runner_is_proven(const pw_runner *runner);

PW_API pw_look *pw_look_create(void);
PW_API void pw_look_free(pw_look *look);
/* Adds a layer on top, which takes the caller's share of `runner`. */
PW_API void pw_look_add(pw_look *look, pw_runner *runner, uint32_t start, uint32_t length, uint32_t flags,
                        uint32_t level);
/* For a layer that is more than a plain run of pixels. These and those above are pw_placement's. */
PW_API void pw_look_set_spread(pw_look *look, uint32_t rows, uint32_t stride, uint32_t group, uint32_t spacing,
                               uint32_t offset);
/* These three are for the layer last added too, which takes the caller's shares. */
PW_API void pw_look_set_controls(pw_look *look, pw_settings *settings);
PW_API void pw_look_set_still(pw_look *look, pw_still *still);
PW_API void pw_look_set_fallback(pw_look *look, uint8_t *program, uint8_t *note);

PW_API pw_runner *pw_look_runner(const pw_look *look, uint32_t layer);
PW_API pw_settings *pw_look_controls(const pw_look *look, uint32_t layer);
PW_API pw_still *pw_look_still(const pw_look *look, uint32_t layer);
PW_API uint8_t *pw_look_fallback_program(const pw_look *look, uint32_t layer);
PW_API uint8_t *pw_look_fallback_note(const pw_look *look, uint32_t layer);

/*
 * For the frame task. Mixes the look into the frame by `weight`, from 0 to 1. False when a pattern has failed, and
 * the frame is then not fit to show.
 */
bool pw_look_draw(pw_look *look, const pw_canvas *canvas, double millis, double weight);
/* Its next frame will not count the time since the last one. */
void pw_look_pause(pw_look *look);

#endif
