#include "pw_settings.h"

enum { NUMBER, COLOR, ITEM };

typedef struct {
  double number;
  uint32_t bits;
  uint8_t kind, place, at;
} setting;

struct pw_settings {
  uint32_t count, most;
  setting list[];
};

pw_settings *pw_settings_create(uint32_t most) {
  pw_settings *settings = pw_alloc_working((uint32_t)(sizeof *settings + most * sizeof(setting)));
  if (settings) settings->most = most;
  return settings;
}

static void add(pw_settings *settings, setting added) {
  if (settings->count < settings->most) settings->list[settings->count++] = added;
}

void pw_settings_add_number(pw_settings *settings, uint32_t control, double value) {
  add(settings, (setting){.kind = NUMBER, .place = (uint8_t)control, .number = value});
}

void pw_settings_add_color(pw_settings *settings, uint32_t control, uint32_t color) {
  add(settings, (setting){.kind = COLOR, .place = (uint8_t)control, .bits = color});
}

void pw_settings_add_item(pw_settings *settings, uint32_t list, uint32_t at, uint32_t value) {
  add(settings, (setting){.kind = ITEM, .place = (uint8_t)list, .at = (uint8_t)at, .bits = value});
}

static uint32_t with_white(uint32_t color) {
  uint32_t rgb = 0;
  for (uint32_t shift = 0; shift < 24; shift += 8) {
    const uint32_t sum = (color >> shift & 255) + (color >> 24);
    rgb |= (sum < 255 ? sum : 255) << shift;
  }
  return rgb;
}

uint32_t pw_settings_white_colors(const pw_settings *settings, uint32_t *colors, uint32_t most) {
  uint32_t count = 0, all = 0;
  for (const setting *it = settings->list; it != settings->list + settings->count && count < most; it++)
    if (it->kind == COLOR) all |= colors[count++] = it->bits;
  return all >> 24 ? count : 0;
}

void pw_settings_apply(const pw_settings *settings, pw_engine *engine) {
  for (const setting *it = settings->list; it != settings->list + settings->count; it++)
    if (it->kind == NUMBER) pw_engine_set_number(engine, it->place, it->number);
    else if (it->kind == COLOR) pw_engine_set_color(engine, it->place, with_white(it->bits));
    else pw_engine_set_item(engine, it->place, it->at, it->bits);
}
