#ifndef PW_WIRE_ORDER_H
#define PW_WIRE_ORDER_H

#include "../board/pw_core.h"

/*
 * Reads `count` pixels in wire order back as RGB. `red`, `green`, `blue` and `white` are each channel's place
 * in a pixel; `white` is -1 where there is none, and is otherwise added to the three. Each byte is first
 * XORed with `flip`.
 */
PW_API void pw_wire_to_rgb(const uint8_t *wire, uint32_t count, uint32_t red, uint32_t green, uint32_t blue,
                           int32_t white, uint32_t flip, uint8_t *rgb);

/* The other way, in place, from RGB or RGBW. Each level is first multiplied by `scale` / 256. */
PW_API void pw_rgb_to_wire(uint8_t *pixels, uint32_t count, uint32_t red, uint32_t green, uint32_t blue,
                           int32_t white, uint32_t flip, uint32_t scale);

#endif
