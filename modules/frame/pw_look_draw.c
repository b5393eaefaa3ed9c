/* Drawing a look, on the frame task. */
#include <string.h>

#include "../board/pw_task.h"
#include "pw_look.h"

static void record(pw_runner *runner, int32_t fault) {
  if (runner->has_drawn && !fault) return;
  pw_lock(PW_MAILBOX_LOCK);
  runner->has_drawn = true;
  runner->fault = fault;
  pw_unlock(PW_MAILBOX_LOCK);
}

/* Both sides of a crossfade may run one pattern, each with its own controls. */
static int32_t begin_frame(const pw_look *look, const pw_layer *layer, double millis) {
  pw_runner *runner = layer->runner;
  if (runner->settings_from_look != look->number && layer->settings) pw_settings_apply(layer->settings, runner->engine);
  const double seconds = runner->has_last_millis ? (millis - runner->last_millis) / 1000 : 0;
  runner->settings_from_look = look->number;
  runner->has_last_millis = true;
  runner->last_millis = millis;
  return pw_engine_frame(runner->engine, millis, seconds);
}

static pw_white_colors white_colors_of(const pw_canvas *canvas, const pw_layer *layer) {
  pw_white_colors colors = {0};
  if (canvas->whites && layer->settings) colors.count = pw_settings_white_colors(layer->settings, colors.list, PW_MOST_WHITE_COLORS);
  return colors;
}

static int32_t compose(const pw_canvas *canvas, const pw_layer *layer, uint32_t mix) {
  const pw_runner *runner = layer->runner;
  const pw_white_colors colors = white_colors_of(canvas, layer);
  return pw_compose_layer(canvas, runner ? runner->engine : NULL, runner && layer->still ? layer->still->pixels : NULL,
                          &layer->placement, &colors, mix);
}

static bool is_plain(const pw_look *look, const pw_canvas *canvas, uint32_t mix) {
  const pw_layer *layer = look->layers;
  const pw_placement *placement = &layer->placement;
  return look->count == 1 && layer->runner && !layer->still && placement->length == canvas->pixel_count &&
         !canvas->order && !placement->flags && !placement->rows && placement->level == PW_COMPOSE_ONE &&
         mix == PW_COMPOSE_ONE && !white_colors_of(canvas, layer).count;
}

bool pw_look_draw(pw_look *look, const pw_canvas *canvas, double millis, double weight) {
  for (uint32_t at = 0; at < look->count; at++)
    if (look->layers[at].runner && look->layers[at].runner->fault) return false;

  const uint32_t mix = (uint32_t)(weight * PW_COMPOSE_ONE + 0.5);
  const bool plain = is_plain(look, canvas, mix);
  bool is_sound = true;
  pw_runner *heaviest = NULL;
  look->work = 0;
  /* The others are drawn after a fault too, so that XS hears of all of them at once. */
  for (uint32_t at = look->count; at-- && look->work <= canvas->work_limit;) {
    const pw_layer *layer = &look->layers[at];
    pw_runner *runner = layer->runner;
    pw_still *still = layer->still;
    if (!runner || (still && still->is_filled)) {
      /* A later look may be running the pattern again. */
      if (runner && runner->settings_from_look <= look->number) runner->has_last_millis = false;
      compose(canvas, layer, mix);
      continue;
    }
    int32_t fault = begin_frame(look, layer, millis);
    if (!fault && still) fault = pw_compose_plain(still->pixels, still->count, runner->engine);
    if (still) still->is_filled = true;
    if (!fault)
      fault = plain ? pw_compose_plain(canvas->frame, canvas->pixel_count, runner->engine) : compose(canvas, layer, mix);
    record(runner, fault);
    is_sound &= !fault;
    look->work += pw_engine_work(runner->engine);
    if (!heaviest || pw_engine_work(runner->engine) > pw_engine_work(heaviest->engine)) heaviest = runner;
  }
  /* The sum is looked at between patterns, so that a light one is not stopped half-way for a heavy one's work. */
  if (is_sound && look->work > canvas->work_limit) {
    record(heaviest, PW_FAULT_FRAME_OVERRUN);
    is_sound = false;
  }
  if (!plain) pw_compose_finish(canvas, mix);
  else if (canvas->whites) memset(canvas->whites, 0, canvas->frame_bytes / 2);
  return is_sound;
}

void pw_look_pause(pw_look *look) {
  for (uint32_t at = 0; at < look->count; at++)
    if (look->layers[at].runner) look->layers[at].runner->has_last_millis = false;
}
