/* What every file of the portable C core shares. The core knows nothing of XS or ESP-IDF. */
#ifndef PW_CORE_H
#define PW_CORE_H

#include <stddef.h>
#include <stdint.h>

/*
 * Marks a prototype, in a header, that TypeScript may call. The build generates the binding and the types.
 * Arguments and results are int32_t, uint32_t, float, double or pointers; a result may be void.
 */
#ifdef __wasm__
#define PW_API __attribute__((visibility("default")))
#else
#define PW_API
#endif

/* One pixel of a frame, before gamma: ten bits a channel, 0x3FF being full. */
typedef uint32_t pw_pixel;
#define PW_FULL 1023u
#define PW_PIXEL(r, g, b) (((uint32_t)(r) << 20) | ((uint32_t)(g) << 10) | (uint32_t)(b))
#define PW_RED(pixel) (((pixel) >> 20) & PW_FULL)
#define PW_GREEN(pixel) (((pixel) >> 10) & PW_FULL)
#define PW_BLUE(pixel) ((pixel) & PW_FULL)

/*
 * Where an output has white LEDs, a frame has a second pixel for each of its own. It holds the white that was set, and
 * how far that takes the place of the white which would be derived from the colour. So it fades as a colour does.
 */
#define PW_WHITE_PIXEL(white) PW_PIXEL(white, PW_FULL, 0)
#define PW_WHITE(pixel) PW_RED(pixel)
#define PW_WHITE_SHARE(pixel) PW_GREEN(pixel)

/* Where looks and streams are drawn. */
typedef struct {
  /* The whites follow the frame, and `frame_bytes` counts both. They are NULL where no output has white LEDs. */
  pw_pixel *frame, *whites;
  uint32_t pixel_count, frame_bytes;
  /* Each of the map's pixels' place in the frame, or NULL when they are the same. */
  const uint16_t *order;
  uint32_t map_count;
  /* For all of a frame's patterns together. */
  uint32_t work_limit;
} pw_canvas;

/* In an order, a pixel with no LED. */
#define PW_NO_PIXEL 0xFFFFu

/* Zeroed memory outside the XS heap, or NULL. It is counted, so that a leak shows in /api/info. */
PW_API void *pw_alloc(uint32_t bytes);
/* The same for what a request needs. Pixels and patterns leave room for this, so that a full device can be changed. */
PW_API void *pw_alloc_working(uint32_t bytes);
/* Gives a block, or NULL, one more owner. It lasts until each has called pw_free. */
PW_API void *pw_share(void *memory);
PW_API void pw_free(void *memory);
PW_API uint32_t pw_size_of(const void *memory);
PW_API uint32_t pw_allocated_bytes(void);
int pw_is_shared(const void *memory);

/* Always true, unless the target defines its own, to keep memory back for the network. */
int pw_may_allocate(uint32_t bytes, int is_working_memory);

#endif
