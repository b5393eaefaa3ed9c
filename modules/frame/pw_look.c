/* Building and freeing looks, on the XS task. */
#include "pw_look.h"

#include "../board/pw_task.h"

pw_runner *pw_runner_create(pw_engine *engine, uint8_t *program) {
  pw_runner *runner = pw_alloc_working(sizeof *runner);
  if (runner) *runner = (pw_runner){.engine = engine, .program = pw_share(program)};
  else pw_engine_close(engine);
  return runner;
}

static void release_runner(pw_runner *runner) {
  if (runner && !pw_is_shared(runner)) {
    pw_engine_close(runner->engine);
    pw_free(runner->program);
  }
  pw_free(runner);
}

uint8_t *pw_runner_program(const pw_runner *runner) { return runner->program; }

int32_t pw_runner_fault(const pw_runner *runner) {
  pw_lock(PW_MAILBOX_LOCK);
  const int32_t fault = runner->fault;
  pw_unlock(PW_MAILBOX_LOCK);
  return fault;
}

uint32_t pw_runner_is_proven(const pw_runner *runner) {
  pw_lock(PW_MAILBOX_LOCK);
  const bool is_proven = runner->has_drawn && !runner->fault;
  pw_unlock(PW_MAILBOX_LOCK);
  return is_proven;
}

pw_look *pw_look_create(void) { return pw_alloc_working(sizeof(pw_look)); }

void pw_look_free(pw_look *look) {
  for (uint32_t at = 0; look && at < look->count; at++) {
    const pw_layer *layer = &look->layers[at];
    release_runner(layer->runner);
    pw_free(layer->settings);
    pw_free(layer->still);
    pw_free(layer->fallback_program);
    pw_free(layer->fallback_note);
  }
  pw_free(look);
}

void pw_look_add(pw_look *look, pw_runner *runner, uint32_t start, uint32_t length, uint32_t flags, uint32_t level) {
  if (look->count == PW_MOST_LAYERS) release_runner(runner);
  else
    look->layers[look->count++] =
        (pw_layer){.runner = runner, .placement = {.start = start, .length = length, .flags = flags, .level = level}};
}

void pw_look_set_spread(pw_look *look, uint32_t rows, uint32_t stride, uint32_t group, uint32_t spacing,
                        uint32_t offset) {
  pw_placement *it = &look->layers[look->count - 1].placement;
  it->rows = (uint16_t)rows, it->stride = (uint16_t)stride;
  it->group = (uint16_t)group, it->spacing = (uint16_t)spacing, it->offset = (uint16_t)offset;
}

void pw_look_set_controls(pw_look *look, pw_settings *settings) { look->layers[look->count - 1].settings = settings; }

void pw_look_set_still(pw_look *look, pw_still *still) { look->layers[look->count - 1].still = still; }

void pw_look_set_fallback(pw_look *look, uint8_t *program, uint8_t *note) {
  look->layers[look->count - 1].fallback_program = program;
  look->layers[look->count - 1].fallback_note = note;
}

pw_runner *pw_look_runner(const pw_look *look, uint32_t layer) { return look->layers[layer].runner; }

pw_settings *pw_look_controls(const pw_look *look, uint32_t layer) { return look->layers[layer].settings; }

pw_still *pw_look_still(const pw_look *look, uint32_t layer) { return look->layers[layer].still; }

uint8_t *pw_look_fallback_program(const pw_look *look, uint32_t layer) { return look->layers[layer].fallback_program; }

uint8_t *pw_look_fallback_note(const pw_look *look, uint32_t layer) { return look->layers[layer].fallback_note; }
