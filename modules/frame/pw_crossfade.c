#include "pw_crossfade.h"

static void finish_with(pw_crossfade *crossfade, pw_look **place) {
  if (!*place) return;
  (*place)->next_spent = crossfade->spent;
  crossfade->spent = *place;
  *place = NULL;
}

static void start_fade(pw_crossfade *crossfade, double now, uint32_t fade_millis) {
  finish_with(crossfade, &crossfade->outgoing);
  crossfade->progress = fade_millis ? 0 : 1;
  crossfade->fade = (pw_ramp){0, 1, now, fade_millis};
}

void pw_crossfade_begin(pw_crossfade *crossfade, pw_look *look) {
  const bool is_fading = crossfade->current && crossfade->progress < 1;
  if (!(is_fading && look->joins_fade && look->fade_millis)) start_fade(crossfade, look->start_millis, look->fade_millis);
  if (is_fading || !look->fade_millis) finish_with(crossfade, &crossfade->current);
  else crossfade->outgoing = crossfade->current;
  crossfade->current = look;
}

void pw_crossfade_resume(pw_crossfade *crossfade, double now, uint32_t fade_millis) {
  if (crossfade->current) pw_look_pause(crossfade->current);
  start_fade(crossfade, now, fade_millis);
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
  return pw_look_draw(current, canvas, millis, progress < 1 ? (progress - before) / (1 - before) : 1);
}

void pw_crossfade_clear(pw_crossfade *crossfade) {
  finish_with(crossfade, &crossfade->outgoing);
  finish_with(crossfade, &crossfade->current);
}
