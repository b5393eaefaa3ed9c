/* The frame task under FreeRTOS. */
#include "freertos/FreeRTOS.h"

#include "../xs/pw_frame_task.h"
#include "../xs/pw_sockets.h"
#include "esp_task_wdt.h"
#include "freertos/semphr.h"
#include "freertos/task.h"

#define STACK_BYTES 4096
/* Above the XS task's 4, so that nothing in JavaScript delays a frame, and below lwIP, the event loop and Wi-Fi. */
#define PRIORITY 6
/* Wi-Fi is on core 0. */
#define CORE (configNUMBER_OF_CORES - 1)

/* lwIP's select cannot also wait for a notification, so the task waits for one and looks for the other this often. */
#define LONGEST_WAIT_MILLIS 20

/* Mutexes, so that XS inherits this task's priority for as long as it holds one up. */
static SemaphoreHandle_t locks[PW_LOCKS];
static TaskHandle_t frame_task, xs_task;
static void (*take_turn)(void);

/* Until the task starts there is nobody to lock out. */
void pw_lock(pw_lock_name name) {
  if (locks[name]) xSemaphoreTake(locks[name], portMAX_DELAY);
}

void pw_unlock(pw_lock_name name) {
  if (locks[name]) xSemaphoreGive(locks[name]);
}

void pw_wake_frame_task(void) {
  if (frame_task) xTaskNotifyGive(frame_task);
}

static void run(void *unused) {
  (void)unused;
  esp_task_wdt_add(NULL);
  for (;;) {
    take_turn();
    esp_task_wdt_reset();
  }
}

bool pw_start_task(void (*turn)(void)) {
  take_turn = turn;
  xs_task = xTaskGetCurrentTaskHandle();
  for (int name = 0; name < PW_LOCKS; name++)
    if (!(locks[name] = xSemaphoreCreateMutex())) return false;
  return xTaskCreatePinnedToCore(run, "frames", STACK_BYTES, NULL, PRIORITY, &frame_task, CORE) == pdPASS;
}

/* The SDK does not pin the XS task, but FreeRTOS does, to whichever core it is on when it first uses the FPU. */
bool pw_task_shares_processor(void) { return configNUMBER_OF_CORES == 1 || xTaskGetCoreID(xs_task) == CORE; }

/* The first tick may come at once, so the callers look at the time again. */
static TickType_t ticks_for(double millis) { return (TickType_t)(millis / portTICK_PERIOD_MS) + 1; }

void pw_task_rest(double until_millis) {
  for (double left; (left = until_millis - pw_machine_millis()) > 0;) vTaskDelay(ticks_for(left));
}

/* False if it has not waited, having no socket or no memory. */
static bool wait_for_packets(const int sockets[PW_PROTOCOLS], TickType_t ticks) {
  fd_set watched;
  int count = 0;
  FD_ZERO(&watched);
  for (const int *socket = sockets; socket != sockets + PW_PROTOCOLS; socket++) {
    if (*socket != PW_NO_SOCKET) FD_SET(*socket, &watched);
    if (*socket >= count) count = *socket + 1;
  }
  struct timeval timeout = {0, (long)(ticks * portTICK_PERIOD_MS * 1000)};
  return count && lwip_select(count, &watched, NULL, NULL, &timeout) >= 0;
}

void pw_task_wait(double until_millis, const int sockets[PW_PROTOCOLS], bool expects_packets) {
  const double left = until_millis - pw_machine_millis();
  if (left <= 0) return;
  const TickType_t ticks = left < LONGEST_WAIT_MILLIS ? ticks_for(left) : pdMS_TO_TICKS(LONGEST_WAIT_MILLIS);
  if (!expects_packets || !wait_for_packets(sockets, ticks)) ulTaskNotifyTake(pdTRUE, ticks);
}
