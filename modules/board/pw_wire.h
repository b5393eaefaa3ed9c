/* Outputs that send together, as the frame task drives them: RMT channels on a board, virtual chips in a simulator. */
#ifndef PW_WIRE_H
#define PW_WIRE_H

#include "pw_task.h"

#define PW_MOST_OUTPUTS 8u

typedef struct pw_wire pw_wire;

/* Bytes are in wire order. None of these waits. */
struct pw_wire {
  /* Where to write an output's next frame. The buffers take turns, so ask again after each `send`. */
  uint8_t *(*back)(pw_wire *wire, uint32_t index);
  /* What an output's chips last latched or, on a board, the frame last sent. */
  const uint8_t *(*shown)(pw_wire *wire, uint32_t index);
  /* `now` once the last gap has ended. Before that, a time at which to ask again. */
  double (*free_at)(pw_wire *wire, double now);
  /* Swaps the buffers and starts every output, when the wire is free. Gives 0, or the target's own error code. */
  int32_t (*send)(pw_wire *wire, double now);
};

#endif
