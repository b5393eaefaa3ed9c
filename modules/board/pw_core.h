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
