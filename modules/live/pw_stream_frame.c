/* The frame that a stream is gathering, and its way to the canvas. */
#include <string.h>

#include "../color/pw_frame.h"
#include "pw_stream.h"

static void forget_whites(pw_live *live) {
  pw_free(live->whites);
  live->whites = NULL;
}

void pw_stream_clear(pw_live *live) {
  memset(live->rgb, 0, live->frame_bytes);
  forget_whites(live);
}

/* For a sender that goes back to three channels, and may leave some pixels as they are. */
static void add_whites_to_colors(pw_live *live) {
  for (uint32_t at = 0; at < live->frame_bytes; at++) {
    const uint32_t sum = (uint32_t)live->rgb[at] + live->whites[at / 3];
    live->rgb[at] = (uint8_t)(sum < 255 ? sum : 255);
  }
  forget_whites(live);
}

/* Some C libraries copy a byte at a time. */
static void copy(uint8_t *to, const uint8_t *from, uint32_t length) {
  typedef uint32_t __attribute__((may_alias)) word;
  if (((uintptr_t)to | (uintptr_t)from) % sizeof(word) == 0)
    for (; length >= 4 * sizeof(word); length -= 4 * sizeof(word), to += 4 * sizeof(word), from += 4 * sizeof(word))
      for (int at = 0; at < 4; at++) ((word *)to)[at] = ((const word *)from)[at];
  memcpy(to, from, length);
}

void pw_stream_write(pw_live *live, int32_t offset, const uint8_t *bytes, uint32_t length) {
  const int32_t first = offset < 0 ? 0 : offset, reach = offset + (int32_t)length;
  const int32_t end = reach > (int32_t)live->frame_bytes ? (int32_t)live->frame_bytes : reach;
  if (live->whites) add_whites_to_colors(live);
  if (end > first) copy(live->rgb + first, bytes + (first - offset), (uint32_t)(end - first));
}

void pw_stream_write_rgbw(pw_live *live, int32_t offset, const uint8_t *bytes, uint32_t length) {
  const uint32_t pixels = live->frame_bytes / 3;
  if (!live->whites && !(live->whites = pw_alloc(pixels))) return pw_drop(live, PW_NO_MEMORY, 4 * pixels, 0, 0);
  /* A place before the first pixel is a very large one. */
  for (uint32_t place = (uint32_t)offset; length--; place++, bytes++)
    if (place / 4 < pixels) *(place % 4 == 3 ? &live->whites[place / 4] : &live->rgb[place - place / 4]) = *bytes;
}

/* A byte's top two bits are repeated below it. The colour stage reads the byte alone. */
static inline pw_pixel widened(const uint8_t *rgb) {
  const pw_pixel bytes = PW_PIXEL(rgb[0], rgb[1], rgb[2]);
  return bytes << 2 | (bytes >> 6 & PW_PIXEL(3, 3, 3));
}

static void widen(pw_pixel *frame, const uint8_t *rgb, uint32_t count) {
  const pw_pixel *const end = frame + count;
  for (; count % 4; count--, rgb += 3) *frame++ = widened(rgb);
  for (; frame != end; frame += 4, rgb += 12)
    frame[0] = widened(rgb), frame[1] = widened(rgb + 3), frame[2] = widened(rgb + 6), frame[3] = widened(rgb + 9);
}

static void draw_each(const pw_live *live, const pw_canvas *canvas, const uint16_t *order, uint32_t count) {
  if (canvas->frame) memset(canvas->frame, 0, canvas->frame_bytes);
  for (uint32_t index = 0; index < count; index++) {
    const uint32_t at = order ? order[index] : index;
    if (at == PW_NO_PIXEL) continue;
    canvas->frame[at] = widened(live->rgb + 3 * index);
    if (!live->whites) continue;
    const uint32_t white = (uint32_t)live->whites[index] << 2;
    if (canvas->whites) canvas->whites[at] = PW_WHITE_PIXEL(white);
    else canvas->frame[at] = pw_with_white(canvas->frame[at], white);
  }
}

void pw_stream_show(pw_live *live) {
  if ((live->has_second_frame = live->has_frame)) return;
  const pw_canvas *canvas = live->canvas;
  const uint16_t *order = live->follows_map ? canvas->order : NULL;
  const uint32_t room = order ? canvas->map_count : canvas->pixel_count, pixels = live->frame_bytes / 3;
  const uint32_t count = pixels < room ? pixels : room;
  if (order || live->whites || canvas->whites || count < room) draw_each(live, canvas, order, count);
  else widen(canvas->frame, live->rgb, count);
  live->is_showing = live->has_frame = true;
  live->frames++;
}
