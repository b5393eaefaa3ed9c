/* Loads a program, and keeps it within its memory and its time. */
#include <string.h>

#include "pw_machine.h"

/* The time allowance of a frame, and of the top level, in the costs of pw_operations.h. */
#ifndef PW_BASE_FUEL
#define PW_BASE_FUEL 32000000
#endif
#define FUEL_A_PIXEL 8000
/* A pattern's arrays may take the larger of these. */
#define ARRAY_BYTES 65536u
#define ARRAY_BYTES_A_PIXEL 16u
#define MAX_PIXELS 65535u
/* The compiler counts on `row * width + column` fitting in 32 bits, with room to spare. */
#define MAX_ROWS 16384u
#define MAX_FRAME_SECONDS 3600

static int is_register(uint32_t op) { return !pw_op_jumps(op) && !pw_op_takes_array(op) && op != PW_OP_EACH; }

/* The widest batch that the section's lane registers leave room for. */
static uint8_t batch_for(const pw_instruction *it, uint32_t count) {
  uint32_t lanes = 0;
  for (; count--; it++) {
    const uint32_t operands[] = {it->d & ~PW_UNMASKED, it->a, it->b, is_register(it->op) ? it->c : 0u};
    for (uint32_t i = 0; i < 4; i++)
      if (operands[i] >= PW_LANE + lanes) lanes = operands[i] - PW_LANE + 1;
  }
  const uint32_t batch = lanes ? PW_SCRATCH_VALUES / lanes & ~(PW_UNROLL - 1) : 0;
  return (uint8_t)(batch < PW_BATCH ? batch : PW_BATCH);
}

static uint16_t offset_of(uint32_t operand, uint32_t batch) {
  return (uint16_t)((operand & PW_LANE) | operand % PW_UNMASKED * (operand & PW_LANE ? batch : 1) * sizeof(pw_value));
}

static void load_section(pw_engine *engine, uint32_t section, pw_instruction *it, uint32_t count) {
  const uint32_t batch = engine->batch[section] = batch_for(it, count);
  for (engine->code[section] = it; count--; it++) {
    if (is_register(it->op)) it->c = offset_of(it->c, batch);
    else if (pw_op_takes_array(it->op)) it->c = (uint16_t)((char *)&engine->arrays[it->c] - (char *)engine->registers);
    else it->c *= sizeof *it;
    it->op |= it->d & PW_UNMASKED;
    it->d = offset_of(it->d, batch), it->a = offset_of(it->a, batch), it->b = offset_of(it->b, batch);
  }
}

/* False when memory is short. */
static int load_arrays(pw_engine *engine, const uint8_t *from) {
  for (uint32_t i = 0; i < engine->array_count; i++) {
    pw_array_header header;
    memcpy(&header, from, sizeof header);
    from += sizeof header;
    pw_array *array = &engine->arrays[i];
    *array = (pw_array){NULL, 0, header.element_bytes, header.kind, header.length ? (uint8_t)header.length : 1};
    if (header.kind == PW_ARRAY_ALLOCATED) continue;
    array->length = header.kind == PW_ARRAY_TEXT ? PW_MAX_TEXT + 1 : header.length;
    array->elements = pw_alloc((header.kind == PW_ARRAY_PALETTE ? PW_MAX_STOPS : array->length) * header.element_bytes);
    if (!array->elements) return 0;
    memcpy(array->elements, from, pw_table_bytes(header));
    from += pw_table_bytes(header);
  }
  return 1;
}

pw_engine *pw_engine_open(const uint8_t *program, uint32_t length) {
  if (pw_program_verify(program, length)) return NULL;
  pw_header header;
  memcpy(&header, program + 4, sizeof header);
  const uint8_t *const constants = program + PW_HEADER_BYTES + header.control_bytes;
  const uint8_t *const arrays = constants + header.constants * sizeof(pw_value), *code = arrays;
  for (uint32_t i = 0; i < header.arrays; i++) {
    pw_array_header array;
    memcpy(&array, code, sizeof array);
    code += sizeof array + pw_table_bytes(array);
  }
  const uint32_t code_bytes = (uint32_t)(program + length - code);
  /* One block, in falling order of alignment. */
  uint32_t engine_values = (sizeof(pw_engine) + sizeof(pw_value) - 1) / sizeof(pw_value);
  pw_engine *engine = pw_alloc((engine_values + header.registers) * sizeof(pw_value) + header.arrays * sizeof(pw_array) +
                               code_bytes);
  if (!engine) return NULL;
  engine->registers = (pw_value *)engine + engine_values;
  engine->arrays = (pw_array *)(engine->registers + header.registers);
  engine->array_count = header.arrays;
  memcpy(engine->registers + PW_FIRST_CONSTANT, constants, header.constants * sizeof(pw_value));
  if (!load_arrays(engine, arrays)) {
    pw_engine_close(engine);
    return NULL;
  }
  pw_instruction *it = memcpy(engine->arrays + header.arrays, code, code_bytes);
  const pw_instruction *const end = it + code_bytes / sizeof *it;
  for (uint32_t section = 0; section < PW_SECTIONS; section++) {
    const uint32_t count = section == PW_LOOPS ? (uint32_t)(end - it) : header.instructions[section];
    load_section(engine, section, it, count);
    it += count;
  }
  return engine;
}

void pw_engine_close(pw_engine *engine) {
  for (uint32_t i = 0; engine && i < engine->array_count; i++) pw_free(engine->arrays[i].elements);
  pw_free(engine);
}

static pw_shade shade_of(uint32_t rgb) {
  pw_shade shade;
  pw_set_shade(&shade, (rgb >> 16 & 255) * 257, (rgb >> 8 & 255) * 257, (rgb & 255) * 257);
  return shade;
}

void pw_engine_set_number(pw_engine *engine, uint32_t control, double value) {
  if (engine && control < PW_MAX_CONTROLS) engine->registers[PW_FIRST_CONTROL + control].d = value;
}

void pw_engine_set_color(pw_engine *engine, uint32_t control, uint32_t rgb) {
  if (engine && control < PW_MAX_CONTROLS) engine->registers[PW_FIRST_CONTROL + control].color = shade_of(rgb);
}

void pw_engine_set_item(pw_engine *engine, uint32_t list, uint32_t at, uint32_t value) {
  if (!engine || list >= engine->array_count) return;
  pw_array *array = &engine->arrays[list];
  if (array->kind == PW_ARRAY_TEXT && at <= PW_MAX_TEXT) ((uint16_t *)array->elements)[at] = (uint16_t)value;
  if (array->kind != PW_ARRAY_PALETTE || at >= PW_MAX_STOPS) return;
  ((pw_value *)array->elements)[at].color = shade_of(value);
  array->length = at + 1;
}

int32_t pw_allocate_array(pw_engine *engine, pw_array *array, uint32_t length) {
  if (array->elements) return PW_FAULT_DAMAGED;
  if (length > INT32_MAX) return PW_FAULT_LENGTH;
  if (length > engine->array_bytes_left * array->discount / array->element_bytes) return PW_FAULT_ARRAY_LIMIT;
  engine->array_bytes_left -= length * array->element_bytes / array->discount;
  array->elements = pw_alloc(length * array->element_bytes);
  if (!array->elements) return PW_FAULT_NO_MEMORY;
  array->length = length;
  return 0;
}

uint32_t pw_engine_allowance(uint32_t count) { return PW_BASE_FUEL + FUEL_A_PIXEL * count; }

uint32_t pw_engine_work(const pw_engine *engine) {
  return pw_engine_allowance(engine->count) - (engine->fault == PW_FAULT_OVERRUN ? 0 : (uint32_t)engine->fuel);
}

#ifdef __wasm__
uint32_t pw_tally[PW_OP_COUNT];
const uint32_t *pw_engine_tally(void) { return pw_tally; }
#else
const uint32_t *pw_engine_tally(void) { return NULL; }
#endif

static int32_t run_once(pw_engine *engine, uint32_t section) {
  engine->fuel = (int32_t)pw_engine_allowance(engine->count);
  engine->registers[PW_RANDOM_KEY].u = pw_scramble(pw_scramble(engine->seed) + engine->frame_number++);
  return engine->fault = pw_run_single(engine, section, 0, 1, NULL);
}

int32_t pw_engine_start(pw_engine *engine, uint32_t count, uint32_t width, uint32_t height, uint32_t first,
                        const uint16_t *coordinates, uint32_t seed) {
  if (!engine || engine->count || count - 1 >= MAX_PIXELS || width - 1 >= MAX_PIXELS || height - 1 >= MAX_ROWS ||
      (uint64_t)first + count > width * height)
    return PW_FAULT_GEOMETRY;
  engine->registers[PW_COUNT].u = engine->count = count;
  engine->registers[PW_WIDTH].u = engine->width = width;
  engine->registers[PW_HEIGHT].u = engine->height = height;
  engine->first = first, engine->coordinates = coordinates, engine->seed = seed;
  engine->array_bytes_left = count * ARRAY_BYTES_A_PIXEL > ARRAY_BYTES ? count * ARRAY_BYTES_A_PIXEL : ARRAY_BYTES;
  return run_once(engine, PW_SETUP);
}

int32_t pw_engine_frame(pw_engine *engine, double uptime_millis, double seconds) {
  if (!engine || !engine->count) return PW_FAULT_GEOMETRY;
  if (engine->fault) return engine->fault;
  engine->registers[PW_UPTIME].d = uptime_millis / 1000;
  engine->registers[PW_SECONDS].d = seconds > 0 ? (seconds < MAX_FRAME_SECONDS ? seconds : MAX_FRAME_SECONDS) : 0;
  return run_once(engine, PW_FRAME);
}

int32_t pw_engine_render(pw_engine *engine, uint32_t first, uint32_t count, pw_pixel *out) {
  if (!engine || first > engine->count || count > engine->count - first) return PW_FAULT_GEOMETRY;
  while (count && !engine->fault) {
    const uint32_t batch = engine->batch[PW_PIXELS], part = batch && batch < count ? batch : count;
    engine->fault =
        batch ? pw_run_batch(engine, PW_PIXELS, 0, first, part, out) : pw_run_single(engine, PW_PIXELS, first, part, out);
    first += part, count -= part, out += part;
  }
  return engine->fault;
}
