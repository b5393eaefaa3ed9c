#include "pw_still.h"

#include <string.h>

#include "../board/pw_task.h"
#include "../color/pw_frame.h"

pw_still *pw_still_create(uint32_t count) {
  pw_still *still = pw_alloc((uint32_t)(sizeof *still + count * sizeof(pw_pixel)));
  if (still) still->count = count;
  return still;
}

void pw_still_start(pw_still *still, const pw_still *earlier) {
  still->is_filled = true;
  if (!earlier) return;
  /* The frame task may be filling it. */
  pw_lock(PW_STEP_LOCK);
  memcpy(still->pixels, earlier->pixels, still->count * sizeof(pw_pixel));
  pw_unlock(PW_STEP_LOCK);
}

void pw_still_paint(pw_still *still, uint32_t first, uint32_t end, uint32_t rgb) {
  pw_pixel color;
  pw_frame_from_rgb(&color, (const uint8_t[]){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb}, 1);
  for (; first < end && first < still->count; first++) still->pixels[first] = color;
}
