/*
 * Runs `pixel` for a batch of pixels, or a loop for a batch of turns, one operation at a time. Lanes that disagree at a
 * jump part into groups. The group furthest back in the code always runs, so the groups meet again where
 * their paths do.
 */
#include "pw_machine.h"

/* What decoding an instruction, and starting a kernel, add to the cost. */
#define DISPATCH_COST 60
#define RUN_COST 30

typedef uint64_t lane_set;

typedef struct {
  /* Last is the group that is furthest back. */
  const pw_instruction *waits_at[PW_BATCH];
  lane_set waiting[PW_BATCH];
  uint32_t groups;
  /* The running lanes as runs of neighbours, worked out when first needed. */
  lane_set listed;
  uint8_t edges[PW_BATCH + 2];
  uint32_t edge_count, lane_count;
} schedule;

static pw_value scratch[PW_SCRATCH_VALUES];
static schedule plan;

static void wait_at(const pw_instruction *place, lane_set lanes) {
  uint32_t at = plan.groups;
  while (at && plan.waits_at[at - 1] < place) at--;
  if (at && plan.waits_at[at - 1] == place) {
    plan.waiting[at - 1] |= lanes;
    return;
  }
  for (uint32_t i = plan.groups++; i > at; i--) plan.waits_at[i] = plan.waits_at[i - 1], plan.waiting[i] = plan.waiting[i - 1];
  plan.waits_at[at] = place, plan.waiting[at] = lanes;
}

static void list_runs(lane_set lanes) {
  /* A de Bruijn sequence turns a word's one set bit into its position. */
  static const uint8_t position[32] = {0,  1,  28, 2,  29, 14, 24, 3, 30, 22, 20, 15, 25, 17, 4,  8,
                                       31, 27, 13, 23, 21, 19, 16, 7, 26, 12, 18, 6,  11, 5,  10, 9};
  const lane_set changes = lanes ^ lanes << 1;
  uint32_t count = 0;
  for (uint32_t base = 0; base < PW_BATCH; base += 32)
    for (uint32_t bits = (uint32_t)(base ? changes >> 32 : changes); bits; bits &= bits - 1)
      plan.edges[count++] = (uint8_t)(base + position[(bits & (0u - bits)) * 0x077cb531u >> 27]);
  if (count & 1) plan.edges[count++] = PW_BATCH;
  plan.listed = lanes, plan.edge_count = count, plan.lane_count = 0;
  for (uint32_t i = 0; i < count; i += 2) plan.lane_count += plan.edges[i + 1] - plan.edges[i];
}

PW_INLINE uint32_t padded(uint32_t count) { return (count + PW_UNROLL - 1) & ~(PW_UNROLL - 1); }

/* The lanes, of a multiple of PW_UNROLL, whose value is not 0. */
static lane_set true_lanes(const pw_value *values, uint32_t count) {
  lane_set lanes = 0;
  for (const pw_value *at = values + count; at != values;) {
    at -= PW_UNROLL;
    lanes = lanes << 4 | (uint32_t)((at[0].i != 0) | (at[1].i != 0) << 1 | (at[2].i != 0) << 2 | (at[3].i != 0) << 3);
  }
  return lanes;
}

PW_INLINE pw_value *locate(char *registers, uint32_t operand) {
  return (pw_value *)(operand >= PW_LANE ? (char *)scratch + (operand - PW_LANE) : registers + operand);
}

PW_INLINE uint32_t step_of(uint32_t operand) { return operand / PW_LANE * sizeof(pw_value); }

PW_INLINE const pw_value *repeated(const pw_value *value, uint32_t step, pw_value *copies) {
  if (step) return value;
  copies[0] = copies[1] = copies[2] = copies[3] = *value;
  return copies;
}

/* The lanes for which a jump is taken. The fused comparison is only ever between shared registers. */
PW_INLINE lane_set jumping_lanes(char *registers, const pw_instruction *it, uint32_t op, uint32_t padded_count) {
  const pw_value *a = locate(registers, it->a);
  if (op == PW_OP_JUMP) return UINT64_MAX;
  if (op >= PW_OP_JUMP_IF_LESS) return (a->i < locate(registers, it->b)->i) == (op == PW_OP_JUMP_IF_LESS) ? UINT64_MAX : 0;
  lane_set lanes = it->a & PW_LANE ? true_lanes(a, padded_count) : a->i ? UINT64_MAX : 0;
  return op == PW_OP_JUMP_IF ? lanes : ~lanes;
}

PW_INLINE void run_whole(const pw_operation *operation, pw_value *d, const pw_value *a, const pw_value *b,
                         const pw_value *c, uint32_t count, pw_job *job) {
  pw_value copies[3][PW_UNROLL];
  if (!operation->unrolled) return operation->kernel(d, a, b, c, count, job);
  operation->unrolled(d, repeated(a, job->step_a, copies[0]), repeated(b, job->step_b, copies[1]),
                      repeated(c, job->step_c, copies[2]), padded(count), job);
}

/* Runs an operation for those lanes of a batch that are on this path. */
static void run_part(const pw_instruction *it, pw_value *d, const pw_value *a, const pw_value *b, const pw_value *c,
                     uint32_t count, pw_job *job) {
  const uint32_t op = (uint8_t)it->op;
  const pw_operation *const operation = &pw_operations[op];
  const int32_t in_runs = operation->cost * (int32_t)plan.lane_count + RUN_COST / 2 * (int32_t)plan.edge_count;
  const int32_t whole = operation->cost * (int32_t)count;
  /* Doing the waiting lanes too is quicker than stepping round many of them, but their indices may be anything. */
  const int takes_all = it->op & PW_UNMASKED && !pw_op_loads(op) && whole <= in_runs + RUN_COST / 4 * (int32_t)plan.edge_count;
  job->fuel -= takes_all && whole < in_runs ? whole : in_runs;
  PW_TALLY(op, takes_all ? count : plan.lane_count);
  if (takes_all) return run_whole(operation, d, a, b, c, count, job);
  const uint32_t index = job->index;
  for (const uint8_t *edge = plan.edges, *end = edge + plan.edge_count; edge != end; edge += 2) {
    const uint32_t lane = edge[0];
    job->index = index + lane;
    operation->kernel(d + lane, PW_AHEAD(a, lane * job->step_a), PW_AHEAD(b, lane * job->step_b),
                      PW_AHEAD(c, lane * job->step_c), edge[1] - lane, job);
  }
  job->index = index;
}

/* Runs from `it` up to a jump, an END or `meeting`, and gives where it stopped. */
static __attribute__((noinline)) const pw_instruction *run_straight(const pw_instruction *it, const pw_instruction *meeting,
                                                                    int is_whole, uint32_t count, pw_job *job) {
  char *const registers = (char *)job->engine->registers;
  for (; it != meeting && !job->fault; it++) {
    const pw_operation *const operation = &pw_operations[(uint8_t)it->op];
    if (!operation->kernel) break;
    pw_value *const d = locate(registers, it->d);
    const pw_value *const a = locate(registers, it->a), *const b = locate(registers, it->b), *const c = locate(registers, it->c);
    job->step_a = step_of(it->a), job->step_b = step_of(it->b), job->step_c = step_of(it->c);
    if (PW_RARELY(job->fuel < 0)) break;
    if (it->d < PW_LANE) {
      job->fuel -= DISPATCH_COST + operation->cost;
      PW_TALLY((uint8_t)it->op, 1);
      operation->kernel(d, a, b, c, 1, job);
    } else if (is_whole) {
      job->fuel -= DISPATCH_COST + RUN_COST + operation->cost * (int32_t)count;
      PW_TALLY((uint8_t)it->op, count);
      run_whole(operation, d, a, b, c, count, job);
    } else {
      job->fuel -= DISPATCH_COST;
      run_part(it, d, a, b, c, count, job);
    }
  }
  return it;
}

int32_t pw_run_batch(pw_engine *engine, uint32_t section, uint32_t start, uint32_t index, uint32_t count, pw_pixel *out) {
  const char *const code = (const char *)engine->code[section];
  const pw_instruction *next = (const pw_instruction *)(code + start);
  const lane_set all = UINT64_MAX >> (PW_BATCH - count);
  lane_set running = all;
  pw_job job = {.engine = engine, .index = index, .first = index, .out = out, .fuel = engine->fuel};
  plan.groups = 0;

  for (;;) {
    if (plan.groups && plan.waits_at[plan.groups - 1] == next) running |= plan.waiting[--plan.groups];
    const pw_instruction *const meeting = plan.groups ? plan.waits_at[plan.groups - 1] : NULL;
    if (pw_operations[(uint8_t)next->op].kernel) {
      if (running != all && plan.listed != running) list_runs(running);
      next = run_straight(next, meeting, running == all, count, &job);
    }
    if (job.fault) return job.fault;
    if ((job.fuel -= DISPATCH_COST) < 0) return PW_FAULT_OVERRUN;
    if (next == meeting) continue;

    const pw_instruction *const it = next++;
    const uint32_t op = (uint8_t)it->op;
    if (op != PW_OP_END) {
      const lane_set jumping = running & jumping_lanes((char *)engine->registers, it, op, padded(count));
      const pw_instruction *const target = (const pw_instruction *)(code + it->c);
      if (it->a & PW_LANE) job.fuel -= pw_operations[op].cost * (int32_t)count;
      if (!jumping) continue;
      if (jumping == running && (!meeting || target <= meeting)) {
        next = target;
        continue;
      }
      wait_at(target, jumping);
      if (jumping != running) wait_at(next, running ^ jumping);
    } else if (!plan.groups) break;
    next = plan.waits_at[--plan.groups], running = plan.waiting[plan.groups];
  }
  engine->fuel = job.fuel;
  return 0;
}
