/* The picture of a frozen segment: its pattern's last frame, or pixels that were set one by one. */
#ifndef PW_STILL_H
#define PW_STILL_H

#include <stdbool.h>

#include "../board/pw_core.h"

typedef struct {
  /* Until it is, the frame task fills it from the pattern. */
  bool is_filled;
  uint32_t count;
  pw_pixel pixels[];
} pw_still;

/* NULL without memory; pw_free ends it. */
PW_API pw_still *pw_still_create(uint32_t count);
/* For one that has not been handed over. It starts from `earlier`, which has its size, or with NULL from black. */
PW_API void pw_still_start(pw_still *still, const pw_still *earlier);
/* Then sets the pixels from `first` up to `end` to 0xRRGGBB. */
PW_API void pw_still_paint(pw_still *still, uint32_t first, uint32_t end, uint32_t rgb);

#endif
