/* XS's side of live input. */
#include <string.h>

#include "pw_stream.h"

#define HOLD_WAITS_MILLIS 60000

pw_live *pw_live_create(void) {
  pw_live *live = pw_alloc(sizeof *live);
  if (!live) return NULL;
  live->feeder = live->reported_feeder = PW_NO_FEEDER;
  live->next_tick = PW_NEVER;
  pw_ddp.on_end(live);
  pw_sacn.on_end(live);
  pw_artnet.on_end(live);
  pw_wled.on_end(live);
  return live;
}

void pw_live_configure(pw_live *live, uint32_t pixel_count, uint32_t follows_map, uint32_t timeout_millis,
                       uint32_t ddp_offset, uint32_t universes) {
  pw_lock(PW_MAILBOX_LOCK);
  pw_stream_end(live);
  live->frame_bytes = pixel_count * 3;
  live->follows_map = follows_map;
  live->timeout_millis = timeout_millis;
  live->ddp.first_offset = ddp_offset;
  memset(live->layouts, 0, sizeof live->layouts);
  pw_free(live->universes);
  live->universes = pw_alloc((uint32_t)(universes * sizeof(pw_universe)));
  live->universe_count = live->universes ? universes : 0;
  pw_unlock(PW_MAILBOX_LOCK);
}

void pw_live_lay_universes(pw_live *live, uint32_t protocol, uint32_t first, uint32_t count, uint32_t channels,
                           uint32_t skipped, uint32_t pixel_channels) {
  pw_lock(PW_MAILBOX_LOCK);
  pw_universe_layout *layouts = live->layouts[protocol];
  /* With no table, no stream starts. */
  if (count <= live->universe_count || !live->universes)
    layouts[layouts->count > 0] = (pw_universe_layout){first, count, channels, skipped, pixel_channels};
  pw_unlock(PW_MAILBOX_LOCK);
}

void pw_live_set_override(pw_live *live, uint32_t override, double now) {
  pw_lock(PW_MAILBOX_LOCK);
  if (override) pw_stream_end(live);
  else if (live->feeder == PW_NO_FEEDER) live->next_tick = PW_NEVER;
  live->override = override;
  live->heard_millis = now;
  pw_unlock(PW_MAILBOX_LOCK);
}

void pw_live_end(pw_live *live) {
  pw_lock(PW_MAILBOX_LOCK);
  pw_stream_end(live);
  live->holds_new_until = 0;
  pw_unlock(PW_MAILBOX_LOCK);
}

void pw_live_hold(pw_live *live, double now) {
  pw_lock(PW_MAILBOX_LOCK);
  live->is_held = live->feeder != PW_NO_FEEDER;
  live->holds_new_until = live->is_held ? 0 : now + HOLD_WAITS_MILLIS;
  pw_unlock(PW_MAILBOX_LOCK);
}

void pw_live_release(pw_live *live) {
  pw_lock(PW_MAILBOX_LOCK);
  live->is_held = false;
  live->holds_new_until = 0;
  if (live->feeder == PW_WLED) live->silence_millis = live->timeout_millis;
  pw_unlock(PW_MAILBOX_LOCK);
}

static double *copy_out(pw_live *live, double *to, const uint32_t *numbers, uint32_t count) {
  while (count--) *to++ = *numbers++;
  return live->copy.numbers;
}

const double *pw_live_status(pw_live *live) {
  pw_lock(PW_MAILBOX_LOCK);
  const uint32_t status[] = {live->feeder,     live->sender,     live->override,   live->sacn.named_sync,
                             live->frames,     live->frames_a_second,
                             live->packets[0], live->packets[1], live->packets[2], live->packets[3],
                             live->dropped[0], live->dropped[1], live->dropped[2], live->dropped[3]};
  pw_unlock(PW_MAILBOX_LOCK);
  _Static_assert(sizeof status / sizeof *status <= sizeof live->copy.numbers / sizeof(double), "the copy has room");
  return copy_out(live, live->copy.numbers, status, sizeof status / sizeof *status);
}

uint32_t pw_live_reasons(pw_live *live, uint32_t protocol) {
  uint32_t reasons = 0;
  pw_lock(PW_MAILBOX_LOCK);
  for (uint32_t reason = 0; reason < PW_REASONS; reason++) reasons |= (uint32_t)!!live->problems[protocol][reason].count << reason;
  pw_unlock(PW_MAILBOX_LOCK);
  return reasons;
}

const double *pw_live_problem(pw_live *live, uint32_t protocol, uint32_t reason) {
  pw_lock(PW_MAILBOX_LOCK);
  const pw_problem it = live->problems[protocol][reason];
  pw_unlock(PW_MAILBOX_LOCK);
  live->copy.numbers[0] = it.at_millis;
  return copy_out(live, live->copy.numbers + 1,
                  (uint32_t[]){it.count, it.address, it.figures[0], it.figures[1], it.figures[2]}, 5);
}

const double *pw_live_take_question(pw_live *live) {
  pw_lock(PW_MAILBOX_LOCK);
  const pw_question it = live->questions[0];
  const bool is_waiting = live->question_count > 0;
  if (is_waiting) memmove(live->questions, live->questions + 1, --live->question_count * sizeof it);
  pw_unlock(PW_MAILBOX_LOCK);
  if (!is_waiting) return NULL;
  return copy_out(live, live->copy.numbers, (uint32_t[]){it.protocol, it.address, it.port, it.figures[0], it.figures[1]}, 5);
}

const uint8_t *pw_live_source_name(pw_live *live) {
  pw_lock(PW_MAILBOX_LOCK);
  memcpy(live->copy.name, live->sacn.name, PW_NAME_BYTES);
  pw_unlock(PW_MAILBOX_LOCK);
  return live->copy.name;
}
