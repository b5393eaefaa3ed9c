/*
 * FreeRTOS on one core, for the XS task and the frame task: the higher priority runs whenever it is ready, and a
 * timer interrupt is the tick. The clock counts 160 instructions to the microsecond.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "freertos/FreeRTOS.h"

#include "esp_task_wdt.h"
#include "esp_timer.h"
#include "freertos/queue.h"
#include "freertos/task.h"
#include "host.h"

#define INSTRUCTIONS_PER_MICRO 160
#define XS_PRIORITY 4
#define UNUSED_STACK 0xa5
#define FOREVER INT64_MAX
/* The timer of QEMU's "virt" machine counts once in 100 instructions. */
#define TIMER_NOW (*(volatile uint64_t *)0x200bff8)
#define TIMER_DUE (*(volatile uint64_t *)0x2004000)
#define TIMER_COUNTS_A_TICK (10 * INSTRUCTIONS_PER_MICRO)

extern char __stack[], __stack_size[];

struct QueueDefinition {
  UBaseType_t capacity, item_bytes, count;
  TaskHandle_t holder;
  char items[];
};

struct tskTaskControlBlock {
  void *stack_pointer;
  char *stack_bottom;
  UBaseType_t priority;
  /* It is ready from this time on, or sooner for what it waits for. */
  int64_t wake_micros;
  QueueHandle_t awaited_mutex;
  bool awaits_notification, awaits_packet, is_watched;
  uint32_t notifications;
  int64_t fed_micros;
  task_figures figures;
};

static struct tskTaskControlBlock tasks[2] = {{.priority = XS_PRIORITY}, {.wake_micros = FOREVER}}, *current = tasks;
static int64_t slept_micros;
static uint64_t uncounted, counted_up_to;
static uintptr_t earlier_trap_handler;
static uint32_t javascript_calls, color_instructions;

uint32_t mask_interrupts(void) {
  uint32_t status;
  __asm__ volatile("csrrci %0, mstatus, 8" : "=r"(status)::"memory");
  return status & 8;
}

void restore_interrupts(uint32_t status) { __asm__ volatile("csrs mstatus, %0" ::"r"(status) : "memory"); }

uint64_t instructions(void) {
  uint32_t high, low, again;
  do __asm__ volatile("csrr %0, minstreth; csrr %1, minstret; csrr %2, minstreth" : "=r"(high), "=r"(low), "=r"(again));
  while (high != again);
  return ((uint64_t)high << 32 | low) - uncounted;
}

void leave_uncounted(uint64_t since) { uncounted += instructions() - since; }

int64_t esp_timer_get_time(void) { return slept_micros + (int64_t)(instructions() / INSTRUCTIONS_PER_MICRO); }
TickType_t xTaskGetTickCount(void) { return (TickType_t)(esp_timer_get_time() / 1000); }

/* Saves the registers that a call must keep, and goes on from the other stack's. */
void swap_stacks(void **from, void *to);
#define EACH_SAVED(op) \
  op " ra,0(sp);" op " s0,4(sp);" op " s1,8(sp);" op " s2,12(sp);" op " s3,16(sp);" op " s4,20(sp);" op " s5,24(sp);" \
  op " s6,28(sp);" op " s7,32(sp);" op " s8,36(sp);" op " s9,40(sp);" op " s10,44(sp);" op " s11,48(sp);"
__asm__(".text; swap_stacks: addi sp,sp,-64;" EACH_SAVED("sw") "sw sp,0(a0); mv sp,a1;" EACH_SAVED("lw") "addi sp,sp,64; ret");

static void count_instructions(void) {
  const uint64_t now = instructions();
  current->figures.instructions += (uint32_t)(now - counted_up_to);
  counted_up_to = now;
}

static bool is_ready(TaskHandle_t task, int64_t now) {
  if (task->awaited_mutex) return !task->awaited_mutex->holder;
  return now >= task->wake_micros || (task->awaits_notification && task->notifications);
}

/* Tells chip.js, which may make the sleep longer, or end it at once with a packet. */
static void sleep_until(int64_t wake_micros, int64_t now) {
  count_instructions();
  const chip_figures figures = {{tasks[0].figures, tasks[1].figures}, javascript_calls, color_instructions};
  const int32_t wanted = (int32_t)((wake_micros - now + 999) / 1000);
  const int32_t millis = ask("sleep", (int32_t)(now / 1000), wanted, &figures, sizeof figures, NULL, 0);
  if (millis) slept_micros += wake_micros - now + 1000LL * (millis - wanted);
  else if (tasks[1].awaits_packet) tasks[1].wake_micros = 0;
}

/* With interrupts masked. It returns when the calling task is to run again. */
static void schedule(void) {
  for (;;) {
    const uint64_t before = instructions();
    const int64_t now = esp_timer_get_time();
    int64_t wake_micros = finish_frame(now);
    TaskHandle_t next = NULL;
    for (TaskHandle_t task = tasks; task != tasks + 2; task++) {
      if (is_ready(task, now) && (!next || task->priority > next->priority)) next = task;
      if (task->wake_micros < wake_micros && !task->awaited_mutex) wake_micros = task->wake_micros;
    }
    if (next == current) return;
    if (!next) {
      /* How often the chip sleeps depends on whether the two tasks' polls happen to coincide, and is no work of theirs. */
      leave_uncounted(before);
      sleep_until(wake_micros, now);
      leave_uncounted(counted_up_to);
      continue;
    }
    const TaskHandle_t from = current;
    const int error = errno;
    count_instructions();
    current = next;
    swap_stacks(&from->stack_pointer, next->stack_pointer);
    errno = error;
    return;
  }
}

/* A wait ends on a tick, and the first may come at once. */
static void block(TickType_t ticks) {
  const uint32_t status = mask_interrupts();
  current->wake_micros = 1000 * (esp_timer_get_time() / 1000 + ticks);
  schedule();
  current->wake_micros = 0;
  restore_interrupts(status);
}

__attribute__((interrupt, aligned(4))) static void on_trap(void) {
  uint32_t cause, place, status;
  __asm__ volatile("csrr %0, mcause; csrr %1, mepc; csrr %2, mstatus" : "=r"(cause), "=r"(place), "=r"(status));
  /* A fault happens again, for the C library to report. */
  if ((int32_t)cause >= 0) __asm__ volatile("csrw mtvec, %0" ::"r"(earlier_trap_handler));
  else {
    TIMER_DUE = TIMER_NOW + TIMER_COUNTS_A_TICK;
    schedule();
    __asm__ volatile("csrw mepc, %0; csrw mstatus, %1" ::"r"(place), "r"(status));
  }
}

void start_tasks(void) {
  current->stack_bottom = __stack - (uintptr_t)__stack_size;
  memset(current->stack_bottom, UNUSED_STACK, (uintptr_t)__stack_size - 256);
  __asm__ volatile("csrrw %0, mtvec, %1; csrs mie, %2" : "=&r"(earlier_trap_handler) : "r"(on_trap), "r"(1 << 7));
  restore_interrupts(8);
}

static TaskFunction_t second_task;
static void enter_second_task(void) { restore_interrupts(8), second_task(NULL); }

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t run, const char *const name, const uint32_t stack_bytes,
                                   void *const context, UBaseType_t priority, TaskHandle_t *const handle,
                                   const BaseType_t core) {
  if (second_task || context || core != 0) abort();
  const TaskHandle_t task = *handle = &tasks[1];
  task->stack_bottom = memset(malloc(stack_bytes), UNUSED_STACK, stack_bytes);
  task->stack_pointer = (void *)(((uintptr_t)task->stack_bottom + stack_bytes - 64) & ~15u);
  *(void (**)(void))task->stack_pointer = enter_second_task;
  second_task = run;
  task->priority = priority;
  task->wake_micros = 0;
  return block(0), pdPASS;
}

void measure_stacks(void) {
  const uint32_t status = mask_interrupts();
  const uint64_t before = instructions();
  for (TaskHandle_t task = tasks; task != tasks + 2 && task->stack_bottom; task++)
    for (task->figures.spare_stack = 0; task->stack_bottom[task->figures.spare_stack] == (char)UNUSED_STACK;)
      task->figures.spare_stack++;
  leave_uncounted(before);
  restore_interrupts(status);
}

TaskHandle_t xTaskGetCurrentTaskHandle(void) { return current; }
void vTaskGetInfo(TaskHandle_t task, TaskStatus_t *status, BaseType_t measures, eTaskState state) {
  status->pxStackBase = (StackType_t *)tasks[0].stack_bottom;
}

void vTaskDelay(TickType_t ticks) { block(ticks); }
void await_packet(uint32_t most_millis) {
  current->awaits_packet = true;
  block(most_millis);
  current->awaits_packet = false;
}

BaseType_t xPortInIsrContext(void) { return pdFALSE; }

static uint32_t critical_depth, status_outside;
void vPortEnterCritical(void) {
  const uint32_t status = mask_interrupts();
  if (!critical_depth++) status_outside = status;
}

void vPortExitCritical(void) {
  if (!--critical_depth) restore_interrupts(status_outside);
}

BaseType_t xTaskGenericNotify(TaskHandle_t task, UBaseType_t index, uint32_t value, eNotifyAction action, uint32_t *old) {
  const uint32_t status = mask_interrupts();
  task->notifications++;
  /* Otherwise this is the wire, from inside the scheduler. */
  if (status) schedule();
  restore_interrupts(status);
  return pdPASS;
}

uint32_t ulTaskGenericNotifyTake(UBaseType_t index, BaseType_t clears, TickType_t ticks) {
  const uint32_t status = mask_interrupts();
  current->awaits_notification = true;
  block(ticks);
  const uint32_t count = current->notifications;
  current->awaits_notification = false;
  current->notifications = 0;
  restore_interrupts(status);
  return count;
}

QueueHandle_t xQueueGenericCreate(UBaseType_t capacity, UBaseType_t item_bytes, uint8_t type) {
  QueueHandle_t queue = calloc(1, sizeof *queue + capacity * item_bytes);
  queue->capacity = capacity, queue->item_bytes = item_bytes;
  return queue;
}

/* The only queue that holds anything is XS's own. The others are mutexes. */
QueueHandle_t xQueueCreateMutex(uint8_t type) { return xQueueGenericCreate(1, 0, type); }
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue) { return queue->count; }

BaseType_t xQueueSemaphoreTake(QueueHandle_t mutex, TickType_t ticks) {
  const uint32_t status = mask_interrupts();
  if (mutex->holder == current) abort();
  if (mutex->holder) {
    current->awaited_mutex = mutex;
    schedule();
    current->awaited_mutex = NULL;
  }
  mutex->holder = current;
  restore_interrupts(status);
  return pdTRUE;
}

static BaseType_t give(QueueHandle_t mutex) {
  const uint32_t status = mask_interrupts();
  if (mutex->holder != current) abort();
  mutex->holder = NULL;
  if (tasks[0].awaited_mutex == mutex || tasks[1].awaited_mutex == mutex) schedule();
  restore_interrupts(status);
  return pdTRUE;
}

BaseType_t xQueueGenericSend(QueueHandle_t queue, const void *item, TickType_t ticks, BaseType_t end) {
  if (!queue->item_bytes) return give(queue);
  if (queue->count == queue->capacity) abort();
  memcpy(queue->items + queue->count++ * queue->item_bytes, item, queue->item_bytes);
  return pdTRUE;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *into, TickType_t ticks) {
  run_radio_events();
  if (!queue->count) return block(ticks), pdFALSE;
  memcpy(into, queue->items, queue->item_bytes);
  memmove(queue->items, queue->items + queue->item_bytes, --queue->count * queue->item_bytes);
  return pdTRUE;
}

esp_err_t esp_task_wdt_add(TaskHandle_t task) {
  current->is_watched = true;
  current->fed_micros = esp_timer_get_time();
  return ESP_OK;
}

esp_err_t esp_task_wdt_reset(void) {
  if (!current->is_watched) return ESP_ERR_NOT_FOUND;
  const int64_t now = esp_timer_get_time();
  const uint32_t millis = (uint32_t)(now - current->fed_micros) / 1000;
  if (millis > current->figures.longest_unfed_millis) current->figures.longest_unfed_millis = millis;
  current->fed_micros = now;
  return ESP_OK;
}

/* The linker sends these here. ESP-IDF's heap has a lock, and so have its atomics on a chip that lacks them. */
#define LOCKED(type, name, parameters, result) \
  type name parameters {                       \
    const uint32_t status = mask_interrupts(); \
    type value = result;                       \
    restore_interrupts(status);                \
    return value;                              \
  }
void *__real_malloc(size_t), *__real_realloc(void *, size_t), __real_free(void *);
LOCKED(void *, __wrap_malloc, (size_t bytes), __real_malloc(bytes))
LOCKED(void *, __wrap_realloc, (void *memory, size_t bytes), __real_realloc(memory, bytes))
LOCKED(int, __wrap_free, (void *memory), (__real_free(memory), 0))
LOCKED(unsigned, __atomic_fetch_add_4, (volatile void *at, unsigned by, int order), (*(unsigned *)at += by) - by)
LOCKED(unsigned, __atomic_fetch_sub_4, (volatile void *at, unsigned by, int order), (*(unsigned *)at -= by) + by)

void __real_fxRunID(void *the, void *generator, int32_t count);
void __wrap_fxRunID(void *the, void *generator, int32_t count) {
  javascript_calls++;
  __real_fxRunID(the, generator, count);
}

void __real_pw_color_convert(void *output, const void *frame, void *to, float brightness, uint32_t linear);
void __wrap_pw_color_convert(void *output, const void *frame, void *to, float brightness, uint32_t linear) {
  const uint64_t before = instructions();
  __real_pw_color_convert(output, frame, to, brightness, linear);
  color_instructions += (uint32_t)(instructions() - before);
}
