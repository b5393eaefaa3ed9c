#include "pw_crossfade.h"

#include <string.h>

/* Without memory for `held`, each frame is mixed into the last. A smaller share than this would be lost in rounding. */
#define LEAST_SHARE (1.0 / 64)
/* A ramp of no length would not wait for its start. */
#define INSTANT_MILLIS (1.0 / 1024)

static void finish_with(pw_crossfade *crossfade, pw_look **place) {
  if (!*place) return;
  (*place)->next_spent = crossfade->spent;
  crossfade->spent = *place;
  *place = NULL;
}

static void let_go(pw_crossfade *crossfade) {
  finish_with(crossfade, &crossfade->outgoing);
  pw_free(crossfade->held);
  crossfade->held = NULL;
}

static void start_fade(pw_crossfade *crossfade, double now, uint32_t fade_millis) {
  let_go(crossfade);
  crossfade->progress = fade_millis ? 0 : 1;
  crossfade->fade = (pw_ramp){0, 1, now, fade_millis};
}

void pw_crossfade_begin(pw_crossfade *crossfade, pw_look *look) {
  const bool is_fading = crossfade->current && crossfade->progress < 1;
  if (!is_fading || look->arrival != PW_JOINS_FADE || look->fade_millis != crossfade->fade.millis)
    start_fade(crossfade, look->start_millis, look->fade_millis);
  if (look->arrival == PW_WAITS && look->fade_millis)
    crossfade->fade = (pw_ramp){0, 1, look->start_millis + look->fade_millis - INSTANT_MILLIS, INSTANT_MILLIS};
  if (is_fading || !look->fade_millis) finish_with(crossfade, &crossfade->current);
  else crossfade->outgoing = crossfade->current;
  crossfade->current = look;
}

void pw_crossfade_resume(pw_crossfade *crossfade, double now, uint32_t fade_millis) {
  if (crossfade->current) pw_look_pause(crossfade->current);
  start_fade(crossfade, now, fade_millis);
}

/* The frame shows the fade as it stood at `before`. */
static bool draw_over_held(pw_crossfade *crossfade, const pw_canvas *canvas, double millis, double before) {
  const uint32_t bytes = canvas->frame_bytes;
  if (crossfade->held) memcpy(canvas->frame, crossfade->held, bytes);
  else if ((crossfade->held = pw_alloc(bytes))) {
    memcpy(crossfade->held, canvas->frame, bytes);
    crossfade->held_at = before;
  }
  if (crossfade->held) before = crossfade->held_at;
  double share = (crossfade->progress - before) / (1 - before);
  if (!crossfade->held && share < LEAST_SHARE) crossfade->progress = before, share = 0;
  return pw_look_draw(crossfade->current, canvas, millis, share);
}

bool pw_crossfade_draw(pw_crossfade *crossfade, const pw_canvas *canvas, double millis) {
  pw_look *const current = crossfade->current, *const outgoing = crossfade->outgoing;
  if (!current) return true;
  const double before = crossfade->progress, due = pw_ramp_at(&crossfade->fade, millis);
  const double progress = crossfade->progress = due > before ? due : before;
  /* The work limit is the frame's, so where both would pass it, the outgoing picture stands still. */
  const bool moves = progress < 1 && outgoing && outgoing->work + current->work <= canvas->work_limit;
  if (moves && pw_look_draw(outgoing, canvas, millis, 1)) return pw_look_draw(current, canvas, millis, progress);
  finish_with(crossfade, &crossfade->outgoing);
  if (progress < 1) return draw_over_held(crossfade, canvas, millis, before);
  let_go(crossfade);
  return pw_look_draw(current, canvas, millis, 1);
}

void pw_crossfade_clear(pw_crossfade *crossfade) {
  let_go(crossfade);
  finish_with(crossfade, &crossfade->current);
}
