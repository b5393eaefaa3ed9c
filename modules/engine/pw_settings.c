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

void pw_settings_add_color(pw_settings *settings, uint32_t control, uint32_t rgb) {
  add(settings, (setting){.kind = COLOR, .place = (uint8_t)control, .bits = rgb});
}

void pw_settings_add_item(pw_settings *settings, uint32_t list, uint32_t at, uint32_t value) {
  add(settings, (setting){.kind = ITEM, .place = (uint8_t)list, .at = (uint8_t)at, .bits = value});
}

void pw_settings_apply(const pw_settings *settings, pw_engine *engine) {
  for (const setting *it = settings->list; it != settings->list + settings->count; it++)
    if (it->kind == NUMBER) pw_engine_set_number(engine, it->place, it->number);
    else if (it->kind == COLOR) pw_engine_set_color(engine, it->place, it->bits);
    else pw_engine_set_item(engine, it->place, it->at, it->bits);
}
