/* WLED's UDP realtime packets: a byte for the kind, one for the seconds that the picture lasts, and pixels. */
#include "pw_stream.h"

#define HEADER_BYTES 2u
#define START_BYTES 2u
#define FOR_EVER 255u

enum { NOTIFIER, WARLS, DRGB, DRGBW, DNRGB, DNRGBW };

static void show(pw_live *live) {
  live->wled.is_frame_waiting = false;
  pw_stream_show(live);
}

/* Nothing marks a frame's last packet, so its place is learnt from a pause, or from the start of the next frame. */
static void end_frame(pw_live *live) {
  live->wled.frame_end = live->wled.data_end;
  show(live);
}

static void write_run(pw_live *live, uint32_t start, uint32_t channels, const uint8_t *bytes, uint32_t length) {
  if (channels == 4) pw_stream_write_rgbw(live, (int32_t)start * 4, bytes, length - length % 4);
  else pw_stream_write(live, (int32_t)start * 3, bytes, length - length % 3);
}

static void take_part(pw_live *live, uint32_t channels, const uint8_t *bytes, uint32_t length) {
  pw_wled_state *wled = &live->wled;
  const uint32_t start = pw_big_16(bytes), pixels = live->frame_bytes / 3;
  if (start >= pixels) return pw_drop(live, PW_PAST_THE_END, start, pixels, 0);
  if (wled->is_frame_waiting && start < wled->data_end) end_frame(live);
  write_run(live, start, channels, bytes + START_BYTES, length - START_BYTES);
  wled->data_end = start + (length - START_BYTES) / channels;
  wled->is_frame_waiting = true;
  if (wled->data_end >= pixels || wled->data_end == wled->frame_end) end_frame(live);
}

static void take_pixels(pw_live *live, uint32_t kind, const uint8_t *bytes, uint32_t length) {
  const uint32_t channels = kind == DRGBW || kind == DNRGBW ? 4 : 3;
  if (kind >= DNRGB) return take_part(live, channels, bytes, length);
  if (kind != WARLS) write_run(live, 0, channels, bytes, length);
  else
    for (uint32_t at = 0; at + 4 <= length; at += 4) write_run(live, bytes[at], 3, bytes + at + 1, 3);
  show(live);
}

static void receive(pw_live *live, const uint8_t *packet, uint32_t size) {
  /* WLED devices tell each other of their state on this port. */
  if (size && packet[0] == NOTIFIER) return;
  if (size < HEADER_BYTES || packet[0] > DNRGBW || (packet[1] && packet[0] >= DNRGB && size < HEADER_BYTES + START_BYTES))
    return pw_drop(live, PW_MALFORMED, size, 0, 0);
  if (!packet[1]) {
    if (live->feeder == PW_WLED && live->sender == live->address) pw_stream_end(live);
  } else if (pw_stream_admit_sender(live)) {
    live->silence_millis = packet[1] == FOR_EVER ? PW_NEVER : packet[1] * 1000.0;
    take_pixels(live, packet[0], packet + HEADER_BYTES, size - HEADER_BYTES);
  }
}

static void on_quiet(pw_live *live) {
  if (live->wled.is_frame_waiting && live->quiet_millis > PW_GATHER_MILLIS) end_frame(live);
}

static void on_end(pw_live *live) { live->wled = (pw_wled_state){0}; }

const pw_protocol pw_wled = {receive, on_quiet, on_end};
