/*
 * Lays DMX universes along the strip, and gathers them into whole frames, for sACN and Art-Net alike. Without sync
 * packets, a frame is whole when every universe that the sender is known to send has come. A frame that lacks one
 * is passed over if the next follows at once, so that one lost packet does not tear.
 */
#include <string.h>

#include "pw_stream.h"

/* A universe that has missed this many frames in a row is not waited for until it comes again. */
#define ABSENT 2

static const pw_universe_layout *layout_of(const pw_live *live) {
  return &live->layouts[live->protocol][live->protocol == live->feeder ? live->gathering.layout : 0];
}

/* Whether a first universe of this length has just what the layout asks for. Art-Net pads a length to be even. */
static bool is_exact(const pw_live *live, const pw_universe_layout *layout, uint32_t length) {
  const uint32_t needed = layout->skipped + live->frame_bytes / 3 * layout->pixel_channels;
  /* Many senders fill every universe, whatever is in it. */
  return layout->count && length < 512 && (length == layout->channels || length - needed <= needed % 2);
}

static void choose_layout(pw_live *live, uint32_t length) {
  const pw_universe_layout *layouts = live->layouts[live->protocol];
  const uint32_t chosen = is_exact(live, &layouts[1], length) && !is_exact(live, &layouts[0], length);
  if (chosen == live->gathering.layout) return;
  for (uint32_t index = 0; index < live->universe_count; index++)
    live->universes[index].has_arrived = false, live->universes[index].missed = 0;
  live->gathering = (pw_gathering){.layout = chosen};
  pw_stream_clear(live);
}

static bool is_whole(const pw_live *live) {
  return live->gathering.gathered == layout_of(live)->count - live->gathering.absent;
}

static void begin_frame(pw_live *live) {
  for (uint32_t index = 0; index < live->universe_count; index++) live->universes[index].has_arrived = false;
  live->gathering.gathered = 0;
}

void pw_universes_reset(pw_live *live) {
  if (live->universes) memset(live->universes, 0, live->universe_count * sizeof(pw_universe));
  live->gathering = (pw_gathering){0};
}

bool pw_universes_find(pw_live *live, uint32_t universe, uint32_t *index) {
  const pw_universe_layout *layout = layout_of(live);
  *index = universe - layout->first;
  if (*index < layout->count) return true;
  pw_drop(live, PW_WRONG_UNIVERSE, universe, layout->first, layout->first + layout->count - 1);
  return false;
}

void pw_universes_sync(pw_live *live) {
  if (live->feeder != live->protocol || !live->gathering.gathered) return;
  live->gathering.last_was_torn = false;
  begin_frame(live);
  pw_stream_show(live);
}

static void close_frame(pw_live *live, bool shows_incomplete) {
  if (is_whole(live)) {
    pw_universes_sync(live);
    return;
  }
  uint32_t missing = 0;
  for (uint32_t index = layout_of(live)->count; index--;) {
    pw_universe *universe = &live->universes[index];
    if (universe->has_arrived || universe->missed == ABSENT) continue;
    missing = index;
    if (++universe->missed == ABSENT) live->gathering.absent++;
  }
  pw_note(live, PW_MISSING_UNIVERSE, layout_of(live)->first + missing, 0, 0);
  live->gathering.last_was_torn = true;
  begin_frame(live);
  if (shows_incomplete) pw_stream_show(live);
}

/* Whether this universe, coming now, belongs to the frame after the one that is waiting. */
static bool begins_frame(const pw_live *live, uint32_t index) {
  const pw_gathering *gathering = &live->gathering;
  const uint32_t count = layout_of(live)->count;
  if (!gathering->gathered) return false;
  if (live->universes[index].has_arrived) return true;
  if (index == gathering->last_index + 1) return false;
  /* Without this, joining a stream in mid-frame would pair each frame's end with the next one's start for ever. */
  const bool has_wrapped = index == 0 && gathering->last_index == count - 1 && count > 2;
  return has_wrapped || live->now - gathering->last_millis > PW_PAUSE_MILLIS;
}

void pw_universes_take(pw_live *live, uint32_t index, const uint8_t *levels, uint32_t length, bool is_held) {
  pw_gathering *gathering = &live->gathering;
  if (!index) choose_layout(live, length);
  const pw_universe_layout *layout = layout_of(live);
  if (index >= layout->count) return;
  if (!is_held && begins_frame(live, index)) {
    /* A whole frame can only be waiting for a sync, and data that needs none supersedes it. */
    if (is_whole(live)) begin_frame(live);
    else close_frame(live, gathering->last_was_torn);
  }
  if (gathering->last_length < layout->channels && gathering->gathered && index == gathering->last_index + 1)
    pw_note(live, PW_SHORT_UNIVERSE, layout->first + index - 1, gathering->last_length, layout->channels);
  (layout->pixel_channels == 4 ? pw_stream_write_rgbw : pw_stream_write)(
      live, (int32_t)(index * layout->channels) - (int32_t)layout->skipped, levels,
      length < layout->channels ? length : layout->channels);
  gathering->last_index = index;
  gathering->last_length = length;
  gathering->last_millis = live->now;

  pw_universe *universe = &live->universes[index];
  if (universe->has_arrived) return;
  universe->has_arrived = true;
  if (universe->missed == ABSENT) gathering->absent--;
  universe->missed = 0;
  gathering->gathered++;
  if (is_whole(live) && !is_held) pw_universes_sync(live);
}

void pw_universes_on_quiet(pw_live *live) {
  if (live->gathering.gathered && live->quiet_millis > PW_GATHER_MILLIS) close_frame(live, true);
}
