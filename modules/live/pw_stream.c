/* Lets one protocol at a time take over from the pattern, on the frame task. */
#include "pw_stream.h"

#define TICK_MILLIS 20
/* Art-Net lets a desk repeat a still picture as seldom as every four seconds. */
#define ARTNET_SILENCE_MILLIS 6000

static const pw_protocol *const PROTOCOLS[PW_PROTOCOLS] = {&pw_ddp, &pw_sacn, &pw_artnet, &pw_wled};

static void record(pw_live *live, uint32_t address, pw_reason reason, uint32_t first, uint32_t second, uint32_t third) {
  pw_problem *problem = &live->problems[live->protocol][reason];
  *problem = (pw_problem){live->now, problem->count + 1, address, {first, second, third}};
}

void pw_drop(pw_live *live, pw_reason reason, uint32_t first, uint32_t second, uint32_t third) {
  live->dropped[live->protocol]++;
  record(live, live->address, reason, first, second, third);
}

void pw_note(pw_live *live, pw_reason reason, uint32_t first, uint32_t second, uint32_t third) {
  record(live, live->sender, reason, first, second, third);
}

void pw_ask(pw_live *live, uint32_t first, uint32_t second) {
  if (live->question_count < PW_MOST_QUESTIONS)
    live->questions[live->question_count++] = (pw_question){live->protocol, live->address, live->port, {first, second}};
}

void pw_stream_start_ticking(pw_live *live) {
  if (live->next_tick == PW_NEVER) live->next_tick = live->now + TICK_MILLIS;
}

void pw_stream_start_over(pw_live *live) {
  if (live->feeder == PW_NO_FEEDER) return;
  PROTOCOLS[live->feeder]->on_end(live);
  pw_stream_clear(live);
}

static bool take_over(pw_live *live) {
  if (live->override) {
    live->heard_millis = live->now;
    pw_stream_start_ticking(live);
    return pw_drop(live, PW_OVERRIDDEN, 0, 0, 0), false;
  }
  if (live->feeder != PW_NO_FEEDER && pw_is_recent(live, live->heard_millis))
    return pw_drop(live, PW_OTHER_SENDER, 0, 0, 0), false;
  if (!live->rgb && live->universes) live->rgb = pw_alloc(live->frame_bytes);
  if (!live->rgb) return pw_drop(live, PW_NO_MEMORY, live->frame_bytes, 0, 0), false;
  pw_stream_start_over(live);
  live->feeder = live->protocol;
  /* An owner who has shortened the time wants the pattern back quickly. */
  const bool is_usual = live->timeout_millis >= PW_SENDER_TIMEOUT_MILLIS && live->timeout_millis < ARTNET_SILENCE_MILLIS;
  live->silence_millis = live->feeder == PW_ARTNET && is_usual ? ARTNET_SILENCE_MILLIS : live->timeout_millis;
  live->is_held = live->now < live->holds_new_until;
  live->holds_new_until = 0;
  live->rate_millis = live->now;
  live->rate_frames = live->frames;
  pw_stream_start_ticking(live);
  return true;
}

bool pw_stream_admit(pw_live *live) {
  if (live->feeder != live->protocol && !take_over(live)) return false;
  live->sender = live->address;
  live->heard_millis = live->now;
  live->quiet_millis = 0;
  return true;
}

bool pw_stream_admit_sender(pw_live *live) {
  if (live->feeder == live->protocol && live->sender != live->address) {
    if (pw_is_recent(live, live->heard_millis)) return pw_drop(live, PW_OTHER_SENDER, 0, 0, 0), false;
    pw_stream_start_over(live);
    live->is_held = false;
  }
  return pw_stream_admit(live);
}

void pw_stream_end(pw_live *live) {
  if (live->feeder == PW_NO_FEEDER) return;
  PROTOCOLS[live->feeder]->on_end(live);
  live->feeder = PW_NO_FEEDER;
  live->frames_a_second = 0;
  live->next_tick = PW_NEVER;
  live->is_showing = live->has_second_frame = live->is_held = false;
  pw_stream_clear(live);
  pw_free(live->rgb);
  live->rgb = NULL;
}

void pw_live_draw_on(pw_live *live, const pw_canvas *canvas) { live->canvas = canvas; }

void pw_live_receive(pw_live *live, uint32_t protocol, const uint8_t *packet, uint32_t length, uint32_t address,
                     uint32_t port, double now) {
  live->protocol = protocol, live->address = address, live->port = port, live->now = now;
  live->packets[protocol]++;
  PROTOCOLS[protocol]->receive(live, packet, length);
}

static void measure_rate(pw_live *live) {
  const double elapsed = live->now - live->rate_millis;
  if (elapsed < 1000) return;
  live->frames_a_second = (uint32_t)((live->frames - live->rate_frames) * 1000.0 / elapsed + 0.5);
  live->rate_millis = live->now;
  live->rate_frames = live->frames;
}

double pw_live_tick(pw_live *live, double now) {
  if (now < live->next_tick) return live->next_tick;
  live->now = now;
  live->next_tick = now + TICK_MILLIS;
  /* Quiet is counted in ticks, so that a stall of our own, with packets queued behind it, is not taken for one. */
  live->quiet_millis += TICK_MILLIS;
  const double silence_millis = live->feeder == PW_NO_FEEDER ? live->timeout_millis : live->silence_millis;
  if (!live->is_held && now - live->heard_millis >= silence_millis && live->quiet_millis > PW_GATHER_MILLIS) {
    if (live->override == 1) live->override = 0;
    live->next_tick = PW_NEVER;
    pw_stream_end(live);
  } else if (live->feeder != PW_NO_FEEDER) {
    live->protocol = live->feeder;
    PROTOCOLS[live->feeder]->on_quiet(live);
    measure_rate(live);
  }
  return live->next_tick;
}

void pw_live_write_second(pw_live *live) {
  if (live->has_second_frame) pw_stream_show(live);
}

uint32_t pw_live_take_frame(pw_live *live) {
  const bool has_frame = live->has_frame;
  live->has_frame = false;
  return has_frame;
}

uint32_t pw_live_is_showing(const pw_live *live) { return live->is_showing; }

bool pw_live_has_news(pw_live *live) {
  const bool has_news = live->question_count || live->reported_sync != live->sacn.named_sync ||
                        live->reported_feeder != live->feeder;
  live->reported_feeder = live->feeder;
  live->reported_sync = live->sacn.named_sync;
  return has_news;
}
