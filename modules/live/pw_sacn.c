/* Streaming ACN: ANSI E1.31-2018. Its rules for choosing among sources apply to each universe separately. */
#include <string.h>

#include "pw_stream.h"

#define SYNC_BYTES 49u
#define HIGHEST_PRIORITY 200u
#define LAST_UNIVERSE 63999u

/* Where the fields are. */
enum { ROOT_VECTOR = 18, CID = 22, FRAMING_VECTOR = 40, NAME = 44, PRIORITY = 108 };
enum { SYNC_PACKET_SEQUENCE = 44, SYNC_PACKET_UNIVERSE = 45 };
enum { SYNC_UNIVERSE = 109, SEQUENCE = 111, OPTIONS = 112, UNIVERSE = 113, DMP = 117, VALUE_COUNT = 123 };
enum { START_CODE = 125, LEVELS = 126 };

enum { ROOT_DATA = 4, ROOT_EXTENDED = 8, FRAMING_DATA = 2, EXTENDED_SYNC = 1, EXTENDED_DISCOVERY = 2 };
/* With FORCE_SYNC a receiver carries on without sync packets when they stop. Without, it freezes until they are back. */
enum { PREVIEW = 0x80, TERMINATED = 0x40, FORCE_SYNC = 0x20 };

/* The preamble's and the postamble's size, and the packet's identifier. */
static const uint8_t ACN_HEADER[16] = {0, 0x10, 0, 0, 'A', 'S', 'C', '-', 'E', '1', '.', '1', '7', 0, 0, 0};
/* "Set property", its one address type, a first address of 0 and a step of 1. */
static const uint8_t DMP_HEADER[6] = {0x02, 0xa1, 0, 0, 0, 1};

static bool is_live(const pw_live *live, const pw_universe *universe) {
  return universe->is_held && pw_is_recent(live, universe->heard_millis);
}

/* Some libraries give every sender one CID, so another priority from another port is another source. */
static bool is_same_source(const pw_live *live, const pw_universe *universe, const uint8_t *packet) {
  return !memcmp(universe->cid, packet + CID, PW_CID_BYTES) &&
         (packet[PRIORITY] == universe->priority || live->port == universe->sender);
}

/* Records the packet's source if it wins its universe. A refusal is counted. */
static bool wins_universe(pw_live *live, pw_universe *universe, const uint8_t *packet) {
  const uint8_t priority = packet[PRIORITY], sequence = packet[SEQUENCE];
  const bool is_held = is_live(live, universe);
  if (is_held && is_same_source(live, universe, packet)) {
    if ((uint8_t)(universe->sequence - sequence) < PW_SEQUENCE_WINDOW && priority == universe->priority)
      return pw_drop(live, PW_OUT_OF_SEQUENCE, sequence, universe->sequence, pw_big_16(packet + UNIVERSE)), false;
  } else if (is_held && priority <= universe->priority) {
    pw_drop(live, priority < universe->priority ? PW_LOW_PRIORITY : PW_OTHER_SENDER, priority, universe->priority, 0);
    /* Keeps the pattern away while this source waits for its turn. */
    live->sacn.outranked_millis = live->heard_millis = live->now;
    return false;
  } else {
    memcpy(universe->cid, packet + CID, PW_CID_BYTES);
    memcpy(live->sacn.name, packet + NAME, PW_NAME_BYTES);
    universe->is_held = true;
  }
  universe->sender = live->port;
  universe->priority = priority;
  universe->sequence = sequence;
  universe->heard_millis = live->now;
  return true;
}

/* The pattern comes back at once, unless another source holds a universe or is waiting for one. */
static void terminate(pw_live *live, uint32_t index, const uint8_t *packet) {
  if (!live->sacn.has_sources) return;
  if (is_same_source(live, &live->universes[index], packet)) live->universes[index].is_held = false;
  for (uint32_t other = 0; other < live->universe_count; other++)
    if (is_live(live, &live->universes[other])) return;
  if (!pw_is_recent(live, live->sacn.outranked_millis)) pw_stream_end(live);
}

/* Data that names a sync universe waits for it only once a sync packet has come there. */
static bool waits_for_sync(pw_live *live, uint32_t universe, uint32_t options) {
  if (!universe) return false;
  if (universe <= LAST_UNIVERSE) live->sacn.named_sync = universe;
  if (universe != live->sacn.heard_sync) return false;
  if (pw_is_recent(live, live->sacn.sync_millis)) return true;
  if (options & FORCE_SYNC) return false;
  pw_note(live, PW_NO_SYNC, universe, 0, 0);
  return true;
}

static void take_levels(pw_live *live, uint32_t index, const uint8_t *packet, uint32_t length) {
  pw_sacn_state *sacn = &live->sacn;
  if (live->feeder != PW_SACN && !pw_stream_admit(live)) return;
  if (!sacn->has_sources && !pw_is_recent(live, sacn->sync_millis)) sacn->heard_sync = 0;
  sacn->has_sources = true;
  if (!wins_universe(live, &live->universes[index], packet)) return;
  pw_stream_admit(live);
  sacn->is_holding = waits_for_sync(live, pw_big_16(packet + SYNC_UNIVERSE), packet[OPTIONS]);
  pw_universes_take(live, index, packet + LEVELS, length, sacn->is_holding);
}

static void take_data(pw_live *live, const uint8_t *packet, uint32_t length) {
  uint32_t index;
  if (!pw_universes_find(live, pw_big_16(packet + UNIVERSE), &index)) return;
  if (packet[OPTIONS] & PREVIEW) pw_drop(live, PW_PREVIEW_DATA, 0, 0, 0);
  else if (packet[OPTIONS] & TERMINATED) terminate(live, index, packet);
  else if (packet[START_CODE]) pw_drop(live, PW_WRONG_START_CODE, packet[START_CODE], 0, 0);
  else take_levels(live, index, packet, length);
}

/* A late sync packet, or a copy, would show half of the next frame (6.7.2). A refusal is counted. */
static bool is_in_sequence(pw_live *live, const uint8_t *packet, uint32_t universe) {
  pw_sacn_state *sacn = &live->sacn;
  const uint8_t sequence = packet[SYNC_PACKET_SEQUENCE], behind = (uint8_t)(sacn->sync_sequence - sequence);
  const bool follows = universe == sacn->heard_sync && pw_is_recent(live, sacn->sync_millis) &&
                       !memcmp(sacn->sync_cid, packet + CID, PW_CID_BYTES);
  if (follows && behind < PW_SEQUENCE_WINDOW && (behind || sacn->counts_syncs))
    return pw_drop(live, PW_OUT_OF_SEQUENCE, sequence, sacn->sync_sequence, universe), false;
  memcpy(sacn->sync_cid, packet + CID, PW_CID_BYTES);
  sacn->sync_sequence = sequence;
  sacn->counts_syncs = follows && behind;
  return true;
}

static void take_sync(pw_live *live, const uint8_t *packet) {
  const uint32_t universe = pw_big_16(packet + SYNC_PACKET_UNIVERSE);
  if (!universe || (live->sacn.has_sources && universe != live->sacn.named_sync)) return;
  if (!is_in_sequence(live, packet, universe)) return;
  live->sacn.heard_sync = universe;
  live->sacn.sync_millis = live->now;
  pw_universes_sync(live);
}

static bool is_sound_data(const uint8_t *packet, uint32_t size) {
  if (size < LEVELS || memcmp(packet + DMP, DMP_HEADER, sizeof DMP_HEADER)) return false;
  const uint32_t length = pw_big_16(packet + VALUE_COUNT) - 1;
  return length <= 512 && LEVELS + length <= size && packet[PRIORITY] <= HIGHEST_PRIORITY;
}

static void receive(pw_live *live, const uint8_t *packet, uint32_t size) {
  const bool is_acn = size >= SYNC_BYTES && !memcmp(packet, ACN_HEADER, sizeof ACN_HEADER);
  const uint32_t root = is_acn ? pw_big_32(packet + ROOT_VECTOR) : 0;
  const uint32_t framing = is_acn ? pw_big_32(packet + FRAMING_VECTOR) : 0;
  if (root == ROOT_DATA && framing == FRAMING_DATA && is_sound_data(packet, size))
    take_data(live, packet, pw_big_16(packet + VALUE_COUNT) - 1);
  else if (root == ROOT_EXTENDED && framing == EXTENDED_SYNC) take_sync(live, packet);
  else if (root != ROOT_EXTENDED || framing != EXTENDED_DISCOVERY) pw_drop(live, PW_MALFORMED, size, 0, 0);
}

static void on_quiet(pw_live *live) {
  if (!live->sacn.is_holding) pw_universes_on_quiet(live);
}

static void on_end(pw_live *live) {
  live->sacn = (pw_sacn_state){.sync_millis = PW_LONG_AGO, .outranked_millis = PW_LONG_AGO};
  pw_universes_reset(live);
}

const pw_protocol pw_sacn = {receive, on_quiet, on_end};
