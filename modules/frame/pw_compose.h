/* Lays segments into a frame. A pass is pw_compose_layer for each segment, the top one first, then pw_compose_finish. */
#ifndef PW_COMPOSE_H
#define PW_COMPOSE_H

#include "../board/pw_core.h"
#include "../engine/pw_engine.h"

/* A level or a weight of one. */
#define PW_COMPOSE_ONE 1024u

#define PW_COMPOSE_REVERSE 1u
#define PW_COMPOSE_MIRROR 2u

/*
 * Draws logical pixels start to start + length - 1, leaving those that this pass has drawn already.
 * `order` gives each logical pixel's place in the frame, or is NULL when they are the same.
 * It draws `still` if there is one, else `engine`, else black. `level` dims the pattern; `weight` mixes it with what the frame holds.
 * Returns the engine's fault code, or 0.
 */
int32_t pw_compose_layer(pw_pixel *frame, const uint16_t *order, pw_engine *engine, const pw_pixel *still,
                         uint32_t start, uint32_t length, uint32_t flags, uint32_t level, uint32_t weight);

/* Mixes black, by `weight`, into each pixel that the pass left out. */
void pw_compose_finish(pw_pixel *frame, uint32_t count, uint32_t weight);

/* A whole pass for the usual case: one pattern, as it is, on every pixel. */
int32_t pw_compose_plain(pw_pixel *frame, uint32_t count, pw_engine *engine);

#endif
