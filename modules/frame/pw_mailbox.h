/* All that XS and the frame task tell each other about frames. It is read and written under PW_MAILBOX_LOCK only. */
#ifndef PW_MAILBOX_H
#define PW_MAILBOX_H

#include "../board/pw_wire.h"
#include "pw_levels.h"
#include "pw_look.h"

/* What XS has yet to hear of. frame-loop.ts has the same numbers. */
enum {
  PW_REPORT_FIRST_FRAME = 1,
  PW_REPORT_FAULT = 2,
  PW_REPORT_SPENT_LOOK = 4,
  PW_REPORT_LIVE = 8,
};

/* In the order of frame-loop.ts. The last three have a place for each output. */
enum {
  PW_FIGURE_FRAMES,
  PW_FIGURE_FRAMES_A_SECOND,
  PW_FIGURE_RATE_MILLIS,
  PW_FIGURE_SKIPPED_STREAM_FRAMES,
  PW_FIGURE_SEND_ERROR,
  PW_FIGURE_STEPS,
  PW_FIGURE_LIMITED = PW_FIGURE_STEPS + PW_MOST_OUTPUTS,
  PW_FIGURE_CEILING = PW_FIGURE_LIMITED + PW_MOST_OUTPUTS,
  PW_FIGURES = PW_FIGURE_CEILING + PW_MOST_OUTPUTS,
};

typedef struct {
  /* To the frame task: the latest look that has no fade, and a later one that has. */
  pw_look *next_at_once, *next_with_fade;
  pw_levels levels;
  /* The looks and the levels are half-way through a change, and are not to be taken. */
  bool is_changing;
  uint32_t after_stream_fade_millis;
  bool wants_preview;

  /* To XS. */
  uint32_t reports;
  pw_look *spent;
  uint8_t *preview;
  double figures[PW_FIGURES];
} pw_mailbox;

#endif
