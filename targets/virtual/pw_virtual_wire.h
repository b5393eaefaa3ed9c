/* A `pw_wire` of virtual RMT channels, each with its string of chips. */
#ifndef PW_VIRTUAL_WIRE_H
#define PW_VIRTUAL_WIRE_H

#include "../../modules/board/pw_wire.h"
#include "pw_line.h"

typedef struct pw_virtual_wire pw_virtual_wire;

/* It keeps a copy of the first `kept_frames` frames, for a capture. NULL without memory. */
PW_API pw_virtual_wire *pw_virtual_wire_open(uint32_t kept_frames);
PW_API void pw_virtual_wire_close(pw_virtual_wire *wire);
/* `buffers` is two frames of `bytes`. They, the line and the chips stay the caller's. */
PW_API void pw_virtual_wire_add(pw_virtual_wire *wire, uint8_t *buffers, uint32_t bytes, pw_line *line, pw_chain *chain);
/* Until it is called with 0, `send` gives this error. */
PW_API void pw_virtual_wire_set_error(pw_virtual_wire *wire, int32_t error);

/* For JavaScript that drives the wire by itself. `start` returns when the last gap will end. */
PW_API uint8_t *pw_virtual_wire_back(pw_virtual_wire *wire, uint32_t index);
PW_API double pw_virtual_wire_start(pw_virtual_wire *wire, double start_millis);
/* Plays the frame that is on the wire, if one is, into the chips. */
PW_API void pw_virtual_wire_finish(pw_virtual_wire *wire);
PW_API uint32_t pw_virtual_wire_finished_frames(const pw_virtual_wire *wire);

/*
 * The oldest copy, which lasts until the next call, or NULL. It is two doubles, the frame's start in milliseconds and
 * its length in nanoseconds, and then each output's bytes.
 */
PW_API const double *pw_virtual_wire_take_kept(pw_virtual_wire *wire);

#endif
