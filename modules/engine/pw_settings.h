/* Values for a pattern's controls, written down on one task and given to the engine on another. */
#ifndef PW_SETTINGS_H
#define PW_SETTINGS_H

#include "pw_engine.h"

typedef struct pw_settings pw_settings;

/* Room for `most` calls of the next three, which are as those in pw_engine.h. NULL without memory; pw_free ends it. */
PW_API pw_settings *pw_settings_create(uint32_t most);
PW_API void pw_settings_add_number(pw_settings *settings, uint32_t control, double value);
/* It is 0xWWRRGGBB, and the engine gets the white added to the other three. */
PW_API void pw_settings_add_color(pw_settings *settings, uint32_t control, uint32_t color);
PW_API void pw_settings_add_item(pw_settings *settings, uint32_t list, uint32_t at, uint32_t value);

PW_API void pw_settings_apply(const pw_settings *settings, pw_engine *engine);

/* Copies up to `most` of the colours, and gives their number, or 0 if none of those has white. */
uint32_t pw_settings_white_colors(const pw_settings *settings, uint32_t *colors, uint32_t most);

#endif
