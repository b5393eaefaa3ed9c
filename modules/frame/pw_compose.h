/* Lays segments into a frame. A pass is pw_compose_layer for each segment, the top one first, then pw_compose_finish. */
#ifndef PW_COMPOSE_H
#define PW_COMPOSE_H

#include "../board/pw_core.h"
#include "../engine/pw_engine.h"
#include "pw_white.h"

/* A level or a weight of one. */
#define PW_COMPOSE_ONE 1024u

#define PW_COMPOSE_REVERSE 1u
#define PW_COMPOSE_MIRROR 2u
#define PW_COMPOSE_REVERSE_Y 4u
#define PW_COMPOSE_MIRROR_Y 8u
#define PW_COMPOSE_TRANSPOSE 16u

/* Which of the map's pixels a layer takes, and how its pattern's are laid on them. */
typedef struct {
  /* `level` dims the pattern. */
  uint32_t start, length, flags, level;
  /* With no rows it is a plain run. Else it has so many, of `length` each, whose starts are `stride` apart. */
  uint16_t rows, stride;
  /* Both ways, `group` LEDs show each pixel and `spacing` are passed over. Each row is moved along by `offset`, and wraps. */
  uint16_t group, spacing, offset;
} pw_placement;

/*
 * Draws `still` if there is one, else `engine`, else black, leaving the pixels that this pass has drawn already.
 * `weight` mixes it with what the frame holds. Returns the engine's fault code, or 0.
 */
int32_t pw_compose_layer(const pw_canvas *canvas, pw_engine *engine, const pw_pixel *still, const pw_placement *placement,
                         const pw_white_colors *colors, uint32_t weight);

/* Mixes black, by `weight`, into each pixel that the pass left out. */
void pw_compose_finish(const pw_canvas *canvas, uint32_t weight);

/* A whole pass for the usual case: one pattern, as it is, on every pixel. */
int32_t pw_compose_plain(pw_pixel *frame, uint32_t count, pw_engine *engine);

#endif
