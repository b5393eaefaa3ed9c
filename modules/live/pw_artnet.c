/* Art-Net 4: ArtDmx, ArtSync and ArtPoll. */
#include <string.h>

#include "pw_stream.h"

#define VERSION 14u
#define HEADER_BYTES 12u
#define LEVELS 18u
#define LAST_UNIVERSE 0x7FFFu
#define POLL_IS_TARGETED 0x20u
/* After this long with no ArtSync, data is shown as it comes again. */
#define SYNC_TIMEOUT_MILLIS 4000

enum { OP_POLL = 0x2000, OP_DMX = 0x5000, OP_SYNC = 0x5200 };

static uint32_t little_16(const uint8_t *bytes) { return (uint32_t)bytes[1] << 8 | bytes[0]; }

static bool is_synced(const pw_live *live) {
  return live->sender == live->artnet.sync_address && live->now - live->artnet.sync_millis < SYNC_TIMEOUT_MILLIS;
}

/* Records the packet's sender if it holds its universe. A refusal is counted. */
static bool holds_universe(pw_live *live, pw_universe *universe, uint32_t number, uint8_t sequence) {
  if (universe->is_held && pw_is_recent(live, universe->heard_millis)) {
    if (universe->sender != live->address) return pw_drop(live, PW_OTHER_SENDER, 0, 0, 0), false;
    /* Numbers run from 1 to 255, and 0 turns the check off. Some senders never change theirs. */
    const int behind = (universe->sequence - sequence + 255) % 255;
    if (sequence && universe->sequence && behind > 0 && behind < PW_SEQUENCE_WINDOW)
      return pw_drop(live, PW_OUT_OF_SEQUENCE, sequence, universe->sequence, number), false;
  }
  universe->is_held = true;
  universe->sender = live->address;
  universe->sequence = sequence;
  universe->heard_millis = live->now;
  return true;
}

static void take_data(pw_live *live, const uint8_t *packet, uint32_t size) {
  const uint32_t length = size > LEVELS ? pw_big_16(packet + 16) : 0;
  if (length == 0 || length > 512 || LEVELS + length > size) {
    pw_drop(live, PW_MALFORMED, size, 0, 0);
    return;
  }
  const uint32_t number = little_16(packet + 14) & LAST_UNIVERSE;
  uint32_t index;
  if (!pw_universes_find(live, number, &index) || (live->feeder != PW_ARTNET && !pw_stream_admit(live)) ||
      !holds_universe(live, &live->universes[index], number, packet[12]))
    return;
  pw_stream_admit(live);
  pw_universes_take(live, index, packet + LEVELS, length, is_synced(live));
}

/* Only the sender of the latest data may sync it. */
static void take_sync(pw_live *live) {
  if (live->feeder == PW_ARTNET && live->address != live->sender) return;
  live->artnet = (pw_artnet_state){live->address, live->now};
  pw_universes_sync(live);
}

/* The question's figures are the lowest and the highest universe that the controller asks about. */
static void take_poll(pw_live *live, const uint8_t *packet, uint32_t size) {
  if (size >= 18 && packet[12] & POLL_IS_TARGETED) pw_ask(live, pw_big_16(packet + 16), pw_big_16(packet + 14));
  else pw_ask(live, 0, LAST_UNIVERSE);
}

static void receive(pw_live *live, const uint8_t *packet, uint32_t size) {
  if (size < HEADER_BYTES || memcmp(packet, "Art-Net", 8)) {
    pw_drop(live, PW_MALFORMED, size, 0, 0);
    return;
  }
  const uint32_t operation = little_16(packet + 8), version = pw_big_16(packet + 10);
  /* Other nodes' replies, timecode and the like are ordinary traffic on an Art-Net network. */
  if (operation != OP_DMX && operation != OP_SYNC && operation != OP_POLL) return;
  if (version < VERSION) pw_drop(live, PW_WRONG_VERSION, version, 0, 0);
  else if (operation == OP_DMX) take_data(live, packet, size);
  else if (operation == OP_SYNC) take_sync(live);
  else take_poll(live, packet, size);
}

static void on_quiet(pw_live *live) {
  if (!is_synced(live)) pw_universes_on_quiet(live);
}

static void on_end(pw_live *live) {
  live->artnet = (pw_artnet_state){.sync_millis = PW_LONG_AGO};
  pw_universes_reset(live);
}

const pw_protocol pw_artnet = {receive, on_quiet, on_end};
