/* The Distributed Display Protocol, version 1. */
#include <string.h>

#include "pw_stream.h"

#define HEADER_BYTES 10u
#define TIMECODE_BYTES 4u
/* How long a frame waits for its push while the sender may yet be one that pushes. */
#define FIRST_PUSH_MILLIS 600

enum { PUSH = 0x01, QUERY = 0x02, REPLY = 0x04, STORAGE = 0x08, TIMECODE = 0x10 };
enum { ID_DISPLAY = 1, ID_ALL = 255 };

/* 8-bit RGB. Senders also use 0 (undefined), 1 (RGB in an early draft), and RGB with a size of 0, 4 or 24 bits. */
static const uint8_t RGB_TYPES[] = {0x0b, 0x00, 0x01, 0x03, 0x08, 0x0a, 0x0d};
#define RGBW_TYPE 0x1bu
/* Hyperion sets this bit on the standard types. */
#define CUSTOM_TYPE 0x80u

static void show(pw_live *live) {
  live->ddp.is_frame_waiting = false;
  pw_stream_show(live);
}

/* The sender went quiet, or began another frame, with no push. Unless one was just lost, it sends none. */
static void show_unpushed(pw_live *live) {
  if (!pw_is_recent(live, live->ddp.push_millis)) live->ddp.frame_end = live->ddp.data_end;
  show(live);
}

static bool is_for_the_strip(pw_live *live, uint32_t type, uint32_t offset, uint32_t length) {
  const uint32_t first = live->ddp.first_offset, end = first + (type == RGBW_TYPE ? live->frame_bytes / 3 * 4 : live->frame_bytes);
  if (type != RGBW_TYPE && !memchr(RGB_TYPES, (int)type, sizeof RGB_TYPES))
    return pw_drop(live, PW_WRONG_DATA_TYPE, type, 0, 0), false;
  if (offset >= end || offset + length <= first) return pw_drop(live, PW_WRONG_OFFSET, offset, first, end - 1), false;
  return true;
}

static void take_data(pw_live *live, uint32_t type, uint32_t offset, const uint8_t *data, uint32_t length) {
  pw_ddp_state *ddp = &live->ddp;
  const bool goes_back = ddp->is_frame_waiting && offset < ddp->data_end;
  if (goes_back && !pw_is_recent(live, ddp->push_millis) &&
      (offset == ddp->frame_start || live->now - ddp->data_millis > PW_PAUSE_MILLIS))
    show_unpushed(live);
  (type == RGBW_TYPE ? pw_stream_write_rgbw : pw_stream_write)(live, (int32_t)offset - (int32_t)ddp->first_offset, data, length);
  if (!ddp->is_frame_waiting) ddp->frame_start = offset;
  ddp->is_frame_waiting = true;
  ddp->data_end = offset + length;
  ddp->data_millis = live->now;
  if (ddp->data_end == ddp->frame_end) show(live);
}

static void receive_pixels(pw_live *live, const uint8_t *packet, uint32_t size) {
  const uint32_t flags = packet[0], id = packet[3], offset = pw_big_32(packet + 4), length = pw_big_16(packet + 8);
  const uint32_t type = packet[2] & ~CUSTOM_TYPE;
  const uint32_t start = flags & TIMECODE ? HEADER_BYTES + TIMECODE_BYTES : HEADER_BYTES;
  if (start + length > size) pw_drop(live, PW_MALFORMED, size, 0, 0);
  /* Id 0 is reserved, but scripts that leave the byte unset mean the display. */
  else if ((id > ID_DISPLAY && id != ID_ALL) || flags & STORAGE) pw_drop(live, PW_WRONG_DESTINATION, id, 0, 0);
  else {
    if (length && is_for_the_strip(live, type, offset, length) && pw_stream_admit_sender(live))
      take_data(live, type, offset, packet + start, length);
    /* A push counts even when its data is refused: the sender's frame may be longer than the strip. */
    if (!(flags & PUSH) || live->feeder != PW_DDP || live->sender != live->address) return;
    live->ddp.push_millis = live->now;
    live->ddp.frame_end = 0;
    if (live->ddp.is_frame_waiting) show(live);
  }
}

static void receive(pw_live *live, const uint8_t *packet, uint32_t size) {
  if (size < HEADER_BYTES) pw_drop(live, PW_MALFORMED, size, 0, 0);
  else if (packet[0] >> 6 != 1) pw_drop(live, PW_WRONG_VERSION, packet[0] >> 6, 0, 0);
  else if (packet[0] & REPLY) return;
  else if (packet[0] & QUERY) pw_ask(live, packet[3], 0);
  else receive_pixels(live, packet, size);
}

static void on_quiet(pw_live *live) {
  if (live->ddp.is_frame_waiting && live->quiet_millis > (live->ddp.frame_end ? PW_GATHER_MILLIS : FIRST_PUSH_MILLIS))
    show_unpushed(live);
}

static void on_end(pw_live *live) {
  live->ddp = (pw_ddp_state){.first_offset = live->ddp.first_offset, .push_millis = PW_LONG_AGO};
}

const pw_protocol pw_ddp = {receive, on_quiet, on_end};
