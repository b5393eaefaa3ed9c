/* Frames to and from plain RGB bytes. */
#ifndef PW_FRAME_H
#define PW_FRAME_H

#include "../board/pw_core.h"

PW_API void pw_frame_from_rgb(pw_pixel *frame, const uint8_t *rgb, uint32_t count);

/* Writes every `stride`th pixel as three bytes. */
PW_API void pw_frame_to_rgb(const pw_pixel *frame, uint32_t count, uint32_t stride, uint8_t *rgb);

/* Spells the bytes in place, so there must be room for twice `length`. */
PW_API void pw_rgb_to_hex(uint8_t *bytes, uint32_t length);

/* The colour that shows a white of 0 to PW_FULL too, where there is no white LED. */
pw_pixel pw_with_white(pw_pixel color, uint32_t white);

#endif
