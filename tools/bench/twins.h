/* Three built-in patterns written by hand for a strip, with their default controls: the engine's yardstick. */
#ifndef TWINS_H
#define TWINS_H

#include "../../modules/board/pw_core.h"

/* Draws the frame that comes `seconds` after a start at uptime 0. */
typedef void twin(float seconds, uint32_t count, pw_pixel *out);

/* Fills the sine table. */
void twins_prepare(void);

/* Each is compiled twice, to work in float and in 16.16 fixed point. */
twin rainbow_float, plasma_float, fire_float, rainbow_fixed, plasma_fixed, fire_fixed;

#endif
