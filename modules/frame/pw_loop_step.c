/* The frame task's side of the loop. The next frame is drawn while this one is on the wire. */
#include "../color/pw_frame.h"
#include "pw_loop.h"

#define RATE_WINDOW_MILLIS 1000
#define MOST_PREVIEW_PIXELS 1024u
#define STRIDE_BYTES 2u

/* Rest for each millisecond of work. Alone on a core, a little still lets XS take PW_STEP_LOCK and the idle task run. */
#define SHARED_REST 0.5
#define UNSHARED_REST 0.02
/* Less than this is carried over, since a board sleeps in whole milliseconds. */
#define SHORTEST_REST_MILLIS 2

/* What a step works from, copied out of the mailbox. */
typedef struct {
  bool wants_preview;
  double live_tick;
} orders;

static double sooner(double one, double other) { return one < other ? one : other; }

static const pw_canvas *canvas_of(const pw_loop *loop) {
  static const pw_canvas NONE = {0};
  return loop->own.sender ? &loop->own.sender->canvas : &NONE;
}

/* Under PW_MAILBOX_LOCK, after live input has had a turn. True if it wrote a frame. */
static bool follow_live(pw_loop *loop, double now) {
  pw_loop_state *own = &loop->own;
  const bool has_frame = pw_live_take_frame(loop->live) && own->sender;
  if (pw_live_has_news(loop->live)) loop->mailbox.reports |= PW_REPORT_LIVE;
  if (has_frame) {
    if (!own->is_streaming) own->is_drawn = false;
    else if (own->stream_frame_waits) loop->mailbox.figures[PW_FIGURE_SKIPPED_STREAM_FRAMES]++;
    own->is_streaming = own->stream_frame_waits = true;
  } else if (own->is_streaming && !pw_live_is_showing(loop->live)) {
    own->is_streaming = false;
    const bool is_dark = !pw_level_at(&own->levels, PW_PATTERN_LEVEL, now);
    pw_crossfade_resume(&own->crossfade, now, is_dark ? 0 : loop->mailbox.after_stream_fade_millis);
  }
  return has_frame;
}

uint32_t pw_loop_receive(pw_loop *loop, uint32_t protocol, const uint8_t *packet, uint32_t length, uint32_t address,
                         uint32_t port, double now) {
  const pw_canvas *canvas = canvas_of(loop);
  pw_lock(PW_MAILBOX_LOCK);
  pw_live_draw_on(loop->live, canvas);
  pw_live_write_second(loop->live);
  bool has_frame = follow_live(loop, now);
  pw_live_receive(loop->live, protocol, packet, length, address, port, now);
  has_frame |= follow_live(loop, now);
  pw_unlock(PW_MAILBOX_LOCK);
  return has_frame;
}

static void take_look(pw_loop *loop, pw_look **place) {
  if (!*place) return;
  pw_crossfade_begin(&loop->own.crossfade, *place);
  loop->own.has_failed = false;
  *place = NULL;
}

static orders take_orders(pw_loop *loop, double now) {
  pw_mailbox *mailbox = &loop->mailbox;
  const pw_canvas *canvas = canvas_of(loop);
  pw_lock(PW_MAILBOX_LOCK);
  if (!mailbox->is_changing) {
    take_look(loop, &mailbox->next_at_once);
    take_look(loop, &mailbox->next_with_fade);
    loop->own.levels = mailbox->levels;
  }
  pw_live_draw_on(loop->live, canvas);
  if (!loop->own.stream_frame_waits) pw_live_write_second(loop->live);
  const double live_tick = pw_live_tick(loop->live, now);
  follow_live(loop, now);
  const orders taken = {mailbox->wants_preview, live_tick};
  pw_unlock(PW_MAILBOX_LOCK);
  return taken;
}

static void give_back_spent(pw_loop *loop) {
  pw_crossfade *crossfade = &loop->own.crossfade;
  if (!crossfade->spent) return;
  pw_look *last = crossfade->spent;
  while (last->next_spent) last = last->next_spent;
  pw_lock(PW_MAILBOX_LOCK);
  last->next_spent = loop->mailbox.spent;
  loop->mailbox.spent = crossfade->spent;
  loop->mailbox.reports |= PW_REPORT_SPENT_LOOK;
  pw_unlock(PW_MAILBOX_LOCK);
  crossfade->spent = NULL;
}

/* False when there is no new frame. */
static bool fill_frame(pw_loop *loop, double show_at, double brightness) {
  pw_loop_state *own = &loop->own;
  if (own->is_streaming) {
    /* A repeated frame would hold the wire just when the next one comes. */
    const bool is_new = own->stream_frame_waits || brightness != own->drawn_brightness;
    own->stream_frame_waits = false;
    return is_new;
  }
  if (own->has_failed) return false;
  if (pw_crossfade_draw(&own->crossfade, &own->sender->canvas, show_at)) return true;
  own->has_failed = own->is_previewed = true;
  pw_lock(PW_MAILBOX_LOCK);
  loop->mailbox.reports |= PW_REPORT_FAULT;
  pw_unlock(PW_MAILBOX_LOCK);
  return false;
}

static void draw(pw_loop *loop, double show_at) {
  pw_loop_state *own = &loop->own;
  const double brightness = pw_level_at(&own->levels, own->is_streaming ? PW_STREAM_LEVEL : PW_PATTERN_LEVEL, show_at);
  own->is_drawn = fill_frame(loop, show_at, brightness);
  if (!own->is_drawn) return;
  own->drawn_brightness = brightness;
  own->is_previewed = false;
  pw_sender_convert(own->sender, (float)brightness, own->is_streaming);
  pw_lock(PW_MAILBOX_LOCK);
  for (uint32_t index = 0; index < own->sender->output_count; index++) {
    loop->mailbox.figures[PW_FIGURE_STEPS + index] = pw_color_steps(own->sender->outputs[index]);
    loop->mailbox.figures[PW_FIGURE_LIMITED + index] = pw_color_limited(own->sender->outputs[index]);
    loop->mailbox.figures[PW_FIGURE_CEILING + index] = pw_color_ceiling(own->sender->outputs[index]);
  }
  pw_unlock(PW_MAILBOX_LOCK);
}

static void count_frame(pw_loop *loop, double now) {
  double *figures = loop->mailbox.figures;
  if (!figures[PW_FIGURE_FRAMES]++) loop->mailbox.reports |= PW_REPORT_FIRST_FRAME;
  const double elapsed = now - figures[PW_FIGURE_RATE_MILLIS];
  if (elapsed >= RATE_WINDOW_MILLIS) {
    /* A window that opens on a late frame is shorter than the ticks that paced it. */
    const double paced = loop->own.is_streaming ? 0 : loop->own.frames_in_window * loop->own.sender->tick_millis;
    figures[PW_FIGURE_FRAMES_A_SECOND] = loop->own.frames_in_window * 1000.0 / (paced > elapsed ? paced : elapsed);
    figures[PW_FIGURE_RATE_MILLIS] = now;
    loop->own.frames_in_window = 0;
  }
  loop->own.frames_in_window++;
}

/* After a failure the frame stays drawn and due, so the next step tries again. */
static bool send(pw_loop *loop, double now) {
  pw_wire *wire = loop->own.sender->wire;
  const int32_t error = wire->send(wire, now);
  pw_lock(PW_MAILBOX_LOCK);
  loop->mailbox.figures[PW_FIGURE_SEND_ERROR] = error;
  if (!error) count_frame(loop, now);
  pw_unlock(PW_MAILBOX_LOCK);
  return !error;
}

static void make_preview(pw_loop *loop) {
  const pw_canvas *canvas = canvas_of(loop);
  const uint32_t stride = (canvas->pixel_count + MOST_PREVIEW_PIXELS - 1) / MOST_PREVIEW_PIXELS;
  uint8_t *preview = pw_alloc_working(STRIDE_BYTES + (canvas->pixel_count + stride - 1) / stride * 3);
  if (!preview) return;
  preview[0] = (uint8_t)stride;
  pw_frame_to_rgb(canvas->frame, canvas->pixel_count, stride, preview + STRIDE_BYTES);
  for (uint32_t at = 0; canvas->whites && at < canvas->pixel_count; at += stride) {
    const pw_pixel seen = pw_with_white(canvas->frame[at], PW_WHITE(canvas->whites[at]));
    pw_frame_to_rgb(&seen, 1, 1, preview + STRIDE_BYTES + at / stride * 3);
  }
  loop->own.is_previewed = true;
  pw_lock(PW_MAILBOX_LOCK);
  if (loop->mailbox.wants_preview && !loop->mailbox.preview) loop->mailbox.preview = preview;
  else pw_free(preview);
  loop->mailbox.wants_preview = false;
  pw_unlock(PW_MAILBOX_LOCK);
}

/* Ticks that were missed are dropped, not owed. */
static void tick(pw_loop_state *own, double now) {
  if (now < own->next_tick) return;
  own->is_due = true;
  own->next_tick += own->sender->tick_millis;
  if (own->next_tick <= now) own->next_tick = now + own->sender->tick_millis;
}

/* Returns when the outputs next need a step. A step draws one frame at most. */
static double drive(pw_loop *loop, double now) {
  pw_loop_state *own = &loop->own;
  pw_wire *wire = own->sender->wire;
  tick(own, now);
  const bool is_free = wire->free_at(wire, now) <= now;
  if (!own->is_drawn) {
    draw(loop, now);
    /* Drawing has taken time, so the frame goes out in a step that knows how much. */
    if (own->is_drawn) return now;
  } else if (is_free && (own->is_due || own->is_streaming) && send(loop, now)) {
    own->is_due = !own->sender->tick_millis;
    draw(loop, now + own->sender->period_millis);
  }
  const double free_at = wire->free_at(wire, now);
  return sooner(own->next_tick, free_at > now ? free_at : PW_NEVER);
}

double pw_loop_step(pw_loop *loop, double now) {
  const orders given = take_orders(loop, now);
  const double again = loop->own.sender ? drive(loop, now) : PW_NEVER;
  if (given.wants_preview && loop->own.sender && !loop->own.is_previewed) make_preview(loop);
  give_back_spent(loop);
  loop->own.expects_packets = given.live_tick != PW_NEVER;
  return sooner(again, given.live_tick);
}

double pw_loop_rest_until(pw_loop *loop, double began, double ended, uint32_t shares) {
  const double still_owed = loop->own.rested_at > began ? loop->own.rested_at - began : 0;
  const double owed = still_owed + (ended - began) * (shares ? SHARED_REST : UNSHARED_REST);
  loop->own.rested_at = ended + owed;
  return owed < SHORTEST_REST_MILLIS ? ended : ended + owed;
}
