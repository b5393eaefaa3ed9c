/*
 * Goes from one look to the next with both still moving, on the frame task. A fade that interrupts another starts
 * from the picture as it stands, so at most two looks are drawn.
 */
#ifndef PW_CROSSFADE_H
#define PW_CROSSFADE_H

#include "pw_look.h"
#include "pw_ramp.h"

typedef struct {
  pw_look *current, *outgoing;
  /* Those that it has finished with, linked by `next_spent`, until the caller takes them. */
  pw_look *spent;
  pw_ramp fade;
  double progress;
  /* The picture that it goes on from while no outgoing look is drawn, and the progress at which that was taken. */
  pw_pixel *held;
  double held_at;
} pw_crossfade;

void pw_crossfade_begin(pw_crossfade *crossfade, pw_look *look);
/* Fades in from whatever the frame holds, after a time in which nothing was drawn. */
void pw_crossfade_resume(pw_crossfade *crossfade, double now, uint32_t fade_millis);
/* False when the current look has failed. With no look, the frame stays as it is. */
bool pw_crossfade_draw(pw_crossfade *crossfade, const pw_canvas *canvas, double millis);
/* Finishes with every look. */
void pw_crossfade_clear(pw_crossfade *crossfade);

#endif
