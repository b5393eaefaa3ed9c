/* The verifier. What passes it cannot reach outside its registers, its arrays or its code. */
#include "pw_program.h"

#include <string.h>

/* A colour of three doubles counts as one of eight bytes. */
#define MOST_DISCOUNT 3

typedef struct {
  pw_header header;
  pw_array_header arrays[PW_MAX_ARRAYS];
  uint32_t instructions[PW_SECTIONS];
} outline;

static int header_fits(const pw_header *header) {
  return header->registers <= PW_MAX_REGISTERS && header->registers >= PW_FIRST_CONSTANT + header->constants &&
         header->lane_registers <= PW_MAX_LANE_REGISTERS && header->arrays <= PW_MAX_ARRAYS &&
         header->control_bytes <= PW_MAX_CONTROL_BYTES;
}

static int array_is_valid(pw_array_header array) {
  uint32_t bytes = array.element_bytes;
  if (bytes != 1 && bytes != 2 && bytes != 4 && bytes != 8) return 0;
  if (array.kind == PW_ARRAY_TABLE) return 1;
  if (array.kind == PW_ARRAY_ALLOCATED) return array.length <= MOST_DISCOUNT;
  return array.length == 0 && ((array.kind == PW_ARRAY_PALETTE && bytes == 8) || (array.kind == PW_ARRAY_TEXT && bytes == 2));
}

static int array_suits(uint32_t op, pw_array_header array) {
  switch (op) {
    case PW_OP_ALLOCATE: return array.kind == PW_ARRAY_ALLOCATED;
    case PW_OP_LOAD_U8: case PW_OP_LOAD_I8: case PW_OP_STORE_8: return array.element_bytes == 1;
    case PW_OP_LOAD_U16: case PW_OP_LOAD_I16: case PW_OP_STORE_16: return array.element_bytes == 2;
    case PW_OP_LOAD_32: case PW_OP_STORE_32: return array.element_bytes == 4;
    default: return array.element_bytes == (pw_op_takes_canvas(op) ? 4 : 8);
  }
}

static int register_exists(const pw_header *header, uint32_t section, uint32_t operand) {
  if (operand & PW_LANE) return section >= PW_PIXELS && (operand ^ PW_LANE) < header->lane_registers;
  return operand < header->registers;
}

static int instruction_is_valid(const outline *program, uint32_t section, pw_instruction it) {
  const pw_header *header = &program->header;
  if (it.op >= PW_OP_COUNT) return 0;
  if (it.op == PW_OP_ALLOCATE && section != PW_SETUP) return 0;
  if (pw_op_needs_pixel(it.op) && section != PW_PIXELS) return 0;
  if (it.op == PW_OP_EACH && section >= PW_PIXELS) return 0;
  if (it.d & PW_LANE) it.d &= (uint16_t)~PW_UNMASKED;
  if (!register_exists(header, section, it.d) || !register_exists(header, section, it.a) ||
      !register_exists(header, section, it.b))
    return 0;
  if (pw_op_jumps(it.op)) return it.c < program->instructions[section];
  if (it.op == PW_OP_EACH) return it.c < program->instructions[PW_LOOPS];
  if (pw_op_takes_array(it.op)) return it.c < header->arrays && array_suits(it.op, program->arrays[it.c]);
  return register_exists(header, section, it.c);
}

int32_t pw_program_verify(const uint8_t *bytes, uint32_t length) {
  if (length < PW_HEADER_BYTES || length > PW_MAX_PROGRAM_BYTES || memcmp(bytes, "PWP", 3)) return PW_FAULT_DAMAGED;
  if (bytes[3] - 1u >= PW_PROGRAM_VERSION) return bytes[3] ? PW_FAULT_VERSION : PW_FAULT_DAMAGED;
  outline program;
  const pw_header *header = &program.header;
  memcpy(&program.header, bytes + 4, sizeof program.header);
  if (!header_fits(header)) return PW_FAULT_DAMAGED;

  uint32_t at = PW_HEADER_BYTES + header->control_bytes + header->constants * 8u;
  for (uint32_t i = 0; i < header->arrays; i++) {
    if (at + sizeof(pw_array_header) > length) return PW_FAULT_DAMAGED;
    memcpy(&program.arrays[i], bytes + at, sizeof(pw_array_header));
    if (!array_is_valid(program.arrays[i])) return PW_FAULT_DAMAGED;
    at += sizeof(pw_array_header) + pw_table_bytes(program.arrays[i]);
  }

  uint32_t loops_at = at;
  for (uint32_t section = 0; section < PW_LOOPS; section++)
    loops_at += (program.instructions[section] = header->instructions[section]) * PW_INSTRUCTION_BYTES;
  if (loops_at > length || (length - loops_at) % PW_INSTRUCTION_BYTES) return PW_FAULT_DAMAGED;
  program.instructions[PW_LOOPS] = (length - loops_at) / PW_INSTRUCTION_BYTES;

  for (uint32_t section = 0; section < PW_SECTIONS; section++) {
    pw_instruction it = {.op = section == PW_LOOPS ? PW_OP_END : PW_OP_COUNT};
    for (uint32_t i = 0; i < program.instructions[section]; i++, at += PW_INSTRUCTION_BYTES) {
      memcpy(&it, bytes + at, PW_INSTRUCTION_BYTES);
      if (!instruction_is_valid(&program, section, it)) return PW_FAULT_DAMAGED;
    }
    if (it.op != PW_OP_END) return PW_FAULT_DAMAGED;
  }
  return 0;
}
