/* XS's side of the loop. */
#include "pw_loop.h"

pw_loop *pw_loop_create(void) {
  pw_loop *loop = pw_alloc(sizeof *loop);
  if (loop && (loop->live = pw_live_create())) return loop;
  pw_free(loop);
  return NULL;
}

pw_live *pw_loop_live(const pw_loop *loop) { return loop->live; }

void pw_loop_attach(pw_loop *loop, pw_sender *sender, pw_wire *wire, double now) {
  pw_loop_state *own = &loop->own;
  pw_lock(PW_STEP_LOCK);
  sender->wire = wire;
  own->sender = sender;
  own->is_due = own->is_previewed = true;
  own->is_drawn = own->is_streaming = false;
  own->next_tick = sender->tick_millis ? now + sender->tick_millis : PW_NEVER;
  own->frames_in_window = 0;
  pw_lock(PW_MAILBOX_LOCK);
  loop->mailbox.figures[PW_FIGURE_RATE_MILLIS] = now;
  loop->mailbox.figures[PW_FIGURE_SEND_ERROR] = 0;
  pw_unlock(PW_MAILBOX_LOCK);
  pw_unlock(PW_STEP_LOCK);
}

static void free_all(pw_look *look) {
  for (pw_look *next; look; look = next) {
    next = look->next_spent;
    pw_look_free(look);
  }
}

/* Under PW_MAILBOX_LOCK: a look that the frame task has not taken is spent unseen. */
static void withdraw(pw_mailbox *mailbox, pw_look **place) {
  if (!*place) return;
  (*place)->next_spent = mailbox->spent;
  mailbox->spent = *place;
  *place = NULL;
}

void pw_loop_detach(pw_loop *loop) {
  pw_mailbox *mailbox = &loop->mailbox;
  pw_lock(PW_STEP_LOCK);
  loop->own.sender = NULL;
  loop->own.has_failed = false;
  pw_crossfade_clear(&loop->own.crossfade);
  free_all(loop->own.crossfade.spent);
  loop->own.crossfade.spent = NULL;
  pw_lock(PW_MAILBOX_LOCK);
  withdraw(mailbox, &mailbox->next_at_once);
  withdraw(mailbox, &mailbox->next_with_fade);
  pw_free(mailbox->preview);
  mailbox->wants_preview |= mailbox->preview != NULL;
  mailbox->preview = NULL;
  pw_unlock(PW_MAILBOX_LOCK);
  pw_unlock(PW_STEP_LOCK);
  pw_loop_free_spent(loop);
}

void pw_loop_hand_over(pw_loop *loop, pw_look *look, double now, uint32_t fade_millis, uint32_t arrival) {
  pw_mailbox *mailbox = &loop->mailbox;
  look->number = ++loop->looks_handed_over;
  look->start_millis = now;
  look->fade_millis = fade_millis;
  pw_lock(PW_MAILBOX_LOCK);
  const bool replaces_more = mailbox->next_with_fade && mailbox->next_with_fade->arrival != PW_JOINS_FADE;
  look->arrival = arrival == PW_JOINS_FADE && replaces_more ? PW_CROSSFADES : (pw_arrival)arrival;
  withdraw(mailbox, &mailbox->next_with_fade);
  if (!fade_millis) withdraw(mailbox, &mailbox->next_at_once);
  *(fade_millis ? &mailbox->next_with_fade : &mailbox->next_at_once) = look;
  pw_unlock(PW_MAILBOX_LOCK);
  pw_loop_free_spent(loop);
}

void pw_loop_set_changing(pw_loop *loop, uint32_t is_changing) {
  pw_lock(PW_MAILBOX_LOCK);
  loop->mailbox.is_changing = is_changing;
  pw_unlock(PW_MAILBOX_LOCK);
}

void pw_loop_fade_to(pw_loop *loop, uint32_t which, double brightness, double now, uint32_t fade_millis) {
  pw_ramp *ramp = &loop->mailbox.levels.ramps[which];
  pw_lock(PW_MAILBOX_LOCK);
  *ramp = (pw_ramp){pw_ramp_at(ramp, now), brightness, now, fade_millis};
  pw_unlock(PW_MAILBOX_LOCK);
}

void pw_loop_sleep(pw_loop *loop, double brightness, double now, uint32_t millis) {
  pw_levels *levels = &loop->mailbox.levels;
  pw_lock(PW_MAILBOX_LOCK);
  for (unsigned which = 0; which < PW_LEVELS && levels->sleep.to; which++)
    levels->ramps[which] = (pw_ramp){.to = pw_level_at(levels, which, now)};
  levels->sleep = (pw_ramp){0, millis > 0, now, millis};
  levels->sleep_level = brightness;
  pw_unlock(PW_MAILBOX_LOCK);
}

/* XS alone writes the levels, so it needs no lock to read them. */
double pw_loop_level(pw_loop *loop, uint32_t which, double now) { return pw_level_at(&loop->mailbox.levels, which, now); }

void pw_loop_set_return_fade(pw_loop *loop, uint32_t fade_millis) {
  pw_lock(PW_MAILBOX_LOCK);
  loop->mailbox.after_stream_fade_millis = fade_millis;
  pw_unlock(PW_MAILBOX_LOCK);
}

uint32_t pw_loop_has_reports(pw_loop *loop) {
  pw_lock(PW_MAILBOX_LOCK);
  const bool has_reports = loop->mailbox.reports;
  pw_unlock(PW_MAILBOX_LOCK);
  return has_reports;
}

uint32_t pw_loop_take_reports(pw_loop *loop) {
  pw_lock(PW_MAILBOX_LOCK);
  const uint32_t reports = loop->mailbox.reports;
  loop->mailbox.reports = 0;
  pw_unlock(PW_MAILBOX_LOCK);
  return reports;
}

void pw_loop_free_spent(pw_loop *loop) {
  pw_lock(PW_MAILBOX_LOCK);
  pw_look *spent = loop->mailbox.spent;
  loop->mailbox.spent = NULL;
  pw_unlock(PW_MAILBOX_LOCK);
  free_all(spent);
}

double pw_loop_figure(pw_loop *loop, uint32_t figure) {
  pw_lock(PW_MAILBOX_LOCK);
  const double value = figure < PW_FIGURES ? loop->mailbox.figures[figure] : 0;
  pw_unlock(PW_MAILBOX_LOCK);
  return value;
}

void pw_loop_read_shown(pw_loop *loop, uint8_t *rgb) {
  pw_lock(PW_STEP_LOCK);
  if (loop->own.sender) pw_sender_read_shown(loop->own.sender, rgb);
  pw_unlock(PW_STEP_LOCK);
}

uint8_t *pw_loop_take_preview(pw_loop *loop, uint32_t wants_another) {
  pw_lock(PW_MAILBOX_LOCK);
  uint8_t *preview = loop->mailbox.preview;
  loop->mailbox.preview = NULL;
  loop->mailbox.wants_preview = wants_another;
  pw_unlock(PW_MAILBOX_LOCK);
  return preview;
}
