/* Runs code that has no lane registers: the top level, `frame`, and a `pixel` whose pixels depend on each other. */
#include "pw_machine.h"

/* What fetching and decoding an instruction adds to its cost. */
#define DISPATCH_COST 14

#define REGISTER(operand) (*(pw_value *)(registers + it->operand))
#define D REGISTER(d)
#define A REGISTER(a)
#define B REGISTER(b)
#define C REGISTER(c)
#define ARRAY (*(pw_array *)(registers + it->c))
#define TARGET ((const pw_instruction *)((const char *)code + it->c))

#define SKIP(...)
#define TINY_CASE(name, cost, ...) \
  case PW_OP_##name:               \
    __VA_ARGS__;                   \
    fuel -= cost + DISPATCH_COST;  \
    continue;

#define ARRAY_CASE(name, type, access)                                    \
  case PW_OP_##name: {                                                    \
    type *const elements = ARRAY.elements;                                \
    if (PW_RARELY(A.u >= ARRAY.length)) goto by_kernel;                   \
    access;                                                               \
    fuel -= 10 + DISPATCH_COST;                                           \
    continue;                                                             \
  }

static int32_t run_each(pw_engine *engine, uint32_t start, int32_t turns, int32_t most) {
  const int32_t batch = engine->batch[PW_LOOPS], width = most < 1 || !batch ? 1 : most < batch ? most : batch;
  int32_t fault = 0;
  for (int32_t left = turns; left > 0 && !fault; left -= width) {
    engine->fuel -= pw_operations[PW_OP_EACH].cost;
    fault = pw_run_batch(engine, PW_LOOPS, start, (uint32_t)(turns - left), (uint32_t)(left < width ? left : width), NULL);
  }
  return fault;
}

int32_t pw_run_single(pw_engine *engine, uint32_t section, uint32_t index, uint32_t count, pw_pixel *out) {
  const pw_instruction *const code = engine->code[section];
  char *const registers = (char *)engine->registers;
  pw_job job = {.engine = engine, .index = index, .first = index, .out = out};
  int32_t fuel = engine->fuel;

  for (const pw_instruction *next = code;;) {
    const pw_instruction *const it = next++;
    PW_TALLY(it->op, 1);
    switch (it->op) {
      PW_OPERATIONS(SKIP, SKIP, TINY_CASE, SKIP)
      ARRAY_CASE(LOAD_U8, uint8_t, D.u = elements[A.u])
      ARRAY_CASE(LOAD_32, uint32_t, D.u = elements[A.u])
      ARRAY_CASE(LOAD_64, pw_value, D = elements[A.u])
      ARRAY_CASE(STORE_8, uint8_t, elements[A.u] = (uint8_t)B.u)
      ARRAY_CASE(STORE_32, uint32_t, elements[A.u] = B.u)
      ARRAY_CASE(STORE_64, pw_value, elements[A.u] = B)
      case PW_OP_JUMP:
        next = TARGET;
        break;
      case PW_OP_JUMP_IF:
        if (A.i) next = TARGET;
        break;
      case PW_OP_JUMP_UNLESS:
        if (!A.i) next = TARGET;
        break;
      case PW_OP_JUMP_IF_LESS:
        if (A.i < B.i) next = TARGET;
        break;
      case PW_OP_JUMP_UNLESS_LESS:
        if (A.i >= B.i) next = TARGET;
        break;
      case PW_OP_ALLOCATE:
        if ((job.fault = pw_allocate_array(engine, &ARRAY, A.u))) return job.fault;
        fuel -= pw_operations[PW_OP_ALLOCATE].cost;
        break;
      case PW_OP_EACH:
        engine->fuel = fuel;
        if ((job.fault = run_each(engine, it->c, A.i, B.i))) return job.fault;
        fuel = engine->fuel;
        break;
      case PW_OP_END:
        if (!--count) {
          engine->fuel = fuel;
          return fuel < 0 ? PW_FAULT_OVERRUN : 0;
        }
        next = code, job.index++;
        break;
      default:
      by_kernel:
        job.fuel = fuel - pw_operations[it->op].cost - 2 * DISPATCH_COST;
        pw_operations[it->op].kernel(&D, &A, &B, &C, 1, &job);
        if (PW_RARELY(job.fault)) return job.fault;
        fuel = job.fuel;
    }
    /* Every loop has a jump, so it comes by here. */
    if (PW_RARELY((fuel -= DISPATCH_COST) < 0)) return PW_FAULT_OVERRUN;
  }
}
