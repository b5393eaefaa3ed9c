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

static uint16_t offset_of(const pw_engine *engine, uint32_t operand) {
  uint32_t flags = operand & (PW_LANE | PW_UNMASKED);
  return (uint16_t)(flags | (operand ^ flags) * (flags ? engine->batch : 1) * sizeof(pw_value));
}

static void load_code(pw_engine *engine, const pw_header *header, const uint8_t *from, pw_instruction *it) {
  for (uint32_t section = 0; section < PW_SECTIONS; section++) {
    engine->code[section] = it;
    for (uint32_t i = 0; i < header->instructions[section]; i++, it++, from += PW_INSTRUCTION_BYTES) {
      memcpy(it, from, PW_INSTRUCTION_BYTES);
      it->d = offset_of(engine, it->d), it->a = offset_of(engine, it->a), it->b = offset_of(engine, it->b);
      if (!pw_op_jumps(it->op) && !pw_op_takes_array(it->op)) it->c = offset_of(engine, it->c);
    }
  }
}

/* Gives the byte after the arrays, or NULL when memory is short. */
static const uint8_t *load_arrays(pw_engine *engine, const uint8_t *from) {
  for (uint32_t i = 0; i < engine->array_count; i++) {
    pw_array_header header;
    memcpy(&header, from, sizeof header);
    from += sizeof header;
    pw_array *array = &engine->arrays[i];
    *array = (pw_array){NULL, header.length, header.element_bytes, header.kind};
    if (header.kind == PW_ARRAY_ALLOCATED) continue;
    array->elements = pw_alloc(header.kind == PW_ARRAY_PALETTE ? PW_MAX_STOPS * sizeof(pw_value) : pw_table_bytes(header));
    if (!array->elements) return NULL;
    memcpy(array->elements, from, pw_table_bytes(header));
    from += pw_table_bytes(header);
  }
  return from;
}

pw_engine *pw_engine_open(const uint8_t *program, uint32_t length) {
  if (pw_program_verify(program, length)) return NULL;
  pw_header header;
  memcpy(&header, program + 4, sizeof header);
  uint32_t instructions = header.instructions[PW_SETUP] + header.instructions[PW_FRAME] + header.instructions[PW_PIXELS];
  /* One block, in falling order of alignment. */
  uint32_t engine_values = (sizeof(pw_engine) + sizeof(pw_value) - 1) / sizeof(pw_value);
  pw_engine *engine = pw_alloc((engine_values + header.registers) * sizeof(pw_value) + header.arrays * sizeof(pw_array) +
                               instructions * sizeof(pw_instruction));
  if (!engine) return NULL;
  engine->registers = (pw_value *)engine + engine_values;
  engine->arrays = (pw_array *)(engine->registers + header.registers);
  engine->array_count = header.arrays;
  engine->batch = header.lane_registers ? PW_SCRATCH_VALUES / header.lane_registers & ~(PW_UNROLL - 1) : 0;
  if (engine->batch > PW_BATCH) engine->batch = PW_BATCH;

  const uint8_t *from = program + PW_HEADER_BYTES + header.control_bytes;
  memcpy(engine->registers + PW_FIRST_CONSTANT, from, header.constants * sizeof(pw_value));
  from = load_arrays(engine, from + header.constants * sizeof(pw_value));
  if (!from) {
    pw_engine_close(engine);
    return NULL;
  }
  load_code(engine, &header, from, (pw_instruction *)(engine->arrays + header.arrays));
  return engine;
}

void pw_engine_close(pw_engine *engine) {
  for (uint32_t i = 0; engine && i < engine->array_count; i++) pw_free(engine->arrays[i].elements);
  pw_free(engine);
}

static pw_shade shade_of(uint32_t rgb) {
  return (pw_shade){(uint16_t)((rgb >> 16 & 255) * 257), (uint16_t)((rgb >> 8 & 255) * 257), (uint16_t)((rgb & 255) * 257)};
}

void pw_engine_set_number(pw_engine *engine, uint32_t control, double value) {
  if (engine && control < PW_MAX_CONTROLS) engine->registers[PW_FIRST_CONTROL + control].d = value;
}

void pw_engine_set_color(pw_engine *engine, uint32_t control, uint32_t rgb) {
  if (engine && control < PW_MAX_CONTROLS) engine->registers[PW_FIRST_CONTROL + control].color = shade_of(rgb);
}

void pw_engine_set_stop(pw_engine *engine, uint32_t palette, uint32_t stop, uint32_t rgb) {
  if (!engine || palette >= engine->array_count || stop >= PW_MAX_STOPS) return;
  pw_array *array = &engine->arrays[palette];
  if (array->kind != PW_ARRAY_PALETTE) return;
  ((pw_value *)array->elements)[stop].color = shade_of(rgb);
  array->length = stop + 1;
}

int32_t pw_allocate_array(pw_engine *engine, pw_array *array, uint32_t length) {
  if (array->elements) return PW_FAULT_DAMAGED;
  if (length > INT32_MAX) return PW_FAULT_LENGTH;
  if (length > engine->array_bytes_left / array->element_bytes) return PW_FAULT_ARRAY_LIMIT;
  engine->array_bytes_left -= length * array->element_bytes;
  array->elements = pw_alloc(length * array->element_bytes);
  if (!array->elements) return PW_FAULT_NO_MEMORY;
  array->length = length;
  return 0;
}

uint32_t pw_engine_allowance(uint32_t count) { return PW_BASE_FUEL + FUEL_A_PIXEL * count; }

uint32_t pw_engine_work(const pw_engine *engine) {
  return pw_engine_allowance(engine->count) - (engine->fault == PW_FAULT_OVERRUN ? 0 : (uint32_t)engine->fuel);
}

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
    uint32_t part = engine->batch && engine->batch < count ? engine->batch : count;
    engine->fault = engine->batch ? pw_run_batch(engine, first, part, out) : pw_run_single(engine, PW_PIXELS, first, part, out);
    first += part, count -= part, out += part;
  }
  return engine->fault;
}
