/* FreeRTOS, the heap and the clock. Tasks are threads that take turns, so every run is the same. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "fake.h"

#define MOST_TASKS 12
#define MOST_BLOCKS 128
#define TICK_NANOS 1000000u
#define XS_TASK_PRIORITY 4

struct fake_semaphore {
  bool is_given;
};

typedef struct {
  bool exists;
  unsigned priority;
  int core;
  SemaphoreHandle_t awaited;
  uint64_t wake_at;
  void (*run)(void *);
  void *context;
} task;

fake_chip chip;
static task tasks[MOST_TASKS], *current;
static pthread_mutex_t processor = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t turn_passed = PTHREAD_COND_INITIALIZER;
static struct {
  uint8_t *memory;
  size_t bytes;
} internal[MOST_BLOCKS];

_Noreturn void fake_panic(const char *reason) {
  fprintf(stderr, "The chip has panicked: %s.\n", reason);
  abort();
}

const char *esp_err_to_name(esp_err_t error) {
  static const char *const NAMES[] = {"ESP_OK",
                                      "ESP_ERR_NO_MEM",
                                      "ESP_ERR_INVALID_ARG",
                                      "ESP_ERR_INVALID_STATE",
                                      "ESP_ERR_NOT_FOUND",
                                      "ESP_ERR_NOT_SUPPORTED",
                                      "ESP_ERR_TIMEOUT"};
  return NAMES[error];
}

esp_err_t esp_register_shutdown_handler(void (*handler)(void)) {
  if (chip.shutdown_handler) return ESP_ERR_INVALID_STATE;
  chip.shutdown_handler = handler;
  return ESP_OK;
}

bool fake_should_fail(void) { return chip.calls_to_failure > 0 && --chip.calls_to_failure == 0; }
int fake_cores(void) { return chip.model.cores; }
int fake_current_core(void) { return current->core; }
int64_t esp_timer_get_time(void) { return (int64_t)(chip.now / 1000); }

void *heap_caps_calloc(size_t count, size_t size, uint32_t caps) {
  if (fake_should_fail()) return NULL;
  chip.allocations++;
  uint8_t *memory = calloc(count, size);
  if (!(caps & MALLOC_CAP_INTERNAL)) return memory;
  size_t at = 0;
  while (internal[at].memory) at++;
  internal[at].memory = memory;
  internal[at].bytes = count * size;
  return memory;
}

void heap_caps_free(void *memory) {
  if (!memory) return;
  for (size_t at = 0; at < MOST_BLOCKS; at++)
    if (internal[at].memory == memory) internal[at].memory = NULL;
  chip.allocations--;
  free(memory);
}

bool fake_is_internal(const void *memory) {
  for (size_t at = 0; at < MOST_BLOCKS; at++)
    if (internal[at].memory && (uintptr_t)memory - (uintptr_t)internal[at].memory < internal[at].bytes)
      return true;
  return false;
}

bool fake_is_in_iram(uintptr_t function) {
  extern const char __start_iram[], __stop_iram[];
  return function >= (uintptr_t)__start_iram && function < (uintptr_t)__stop_iram;
}

static uint64_t ready_at(const task *each) {
  const uint64_t woken = each->awaited && each->awaited->is_given ? 0 : each->wake_at;
  const uint64_t at = woken > chip.now ? woken : chip.now;
  return at >= chip.flash_write.from && at < chip.flash_write.until ? chip.flash_write.until : at;
}

/* Lets time pass until a task is ready, and gives the turn to the most urgent one. */
static void pass_turn(void) {
  for (;;) {
    task *next = NULL;
    for (task *each = tasks; each < tasks + MOST_TASKS; each++)
      if (each->exists && (!next || ready_at(each) < ready_at(next) ||
                           (ready_at(each) == ready_at(next) && each->priority > next->priority)))
        next = each;
    const uint64_t at = ready_at(next);
    if (at > chip.now && fake_step(at)) continue;
    if (at == NEVER) fake_panic("every task waits for ever");
    chip.now = at;
    current = next;
    pthread_cond_broadcast(&turn_passed);
    return;
  }
}

static void block(SemaphoreHandle_t awaited, uint64_t wake_at) {
  task *self = current;
  self->awaited = awaited;
  self->wake_at = wake_at;
  pass_turn();
  while (current != self) pthread_cond_wait(&turn_passed, &processor);
  self->awaited = NULL;
}

void fake_start(void) {
  pthread_mutex_lock(&processor);
  tasks[0] = (task){.exists = true, .priority = XS_TASK_PRIORITY};
  current = tasks;
}

void fake_spend(uint64_t nanos) {
  const uint64_t end = chip.now + nanos;
  while (fake_step(end)) continue;
  chip.now = end;
}

void fake_sleep(uint64_t nanos) { block(NULL, chip.now + nanos); }

/* A delay ends on a tick, so it can be almost a whole tick short. */
static uint64_t after_ticks(TickType_t ticks) {
  return ticks == portMAX_DELAY ? NEVER : (chip.now / TICK_NANOS + ticks) * TICK_NANOS;
}

void vTaskDelay(TickType_t ticks) { block(NULL, after_ticks(ticks)); }

static void *run_task(void *context) {
  task *self = context;
  pthread_mutex_lock(&processor);
  while (current != self) pthread_cond_wait(&turn_passed, &processor);
  self->run(self->context);
  fake_panic("a task has returned");
}

BaseType_t xTaskCreatePinnedToCore(void (*run)(void *), const char *name, uint32_t stack_bytes, void *context,
                                   unsigned priority, void *handle, BaseType_t core) {
  (void)name, (void)stack_bytes, (void)handle;
  if (priority >= configMAX_PRIORITIES || core >= chip.model.cores) fake_panic("no such priority or core");
  if (fake_should_fail()) return pdFALSE;
  task *created = tasks;
  while (created->exists) created++;
  *created = (task){.exists = true, .priority = priority, .core = core, .run = run, .context = context};
  chip.tasks++;
  pthread_t thread;
  pthread_create(&thread, NULL, run_task, created);
  pthread_detach(thread);
  fake_sleep(0);
  return pdPASS;
}

void vTaskDelete(void *other) {
  if (other) fake_panic("the fake lets a task delete only itself");
  current->exists = false;
  chip.tasks--;
  pass_turn();
  pthread_mutex_unlock(&processor);
  pthread_exit(NULL);
}

SemaphoreHandle_t xSemaphoreCreateBinary(void) {
  return heap_caps_calloc(1, sizeof(struct fake_semaphore), MALLOC_CAP_INTERNAL);
}

void vSemaphoreDelete(SemaphoreHandle_t semaphore) { heap_caps_free(semaphore); }

BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks) {
  if (!semaphore->is_given) block(semaphore, after_ticks(ticks));
  const bool was_given = semaphore->is_given;
  semaphore->is_given = false;
  return was_given;
}

BaseType_t xSemaphoreGiveFromISR(SemaphoreHandle_t semaphore, BaseType_t *has_woken) {
  semaphore->is_given = true;
  *has_woken = pdTRUE;
  return pdTRUE;
}

BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore) {
  semaphore->is_given = true;
  fake_sleep(0);
  return pdTRUE;
}
