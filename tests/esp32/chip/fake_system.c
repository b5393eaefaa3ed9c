/* The SDK's main.c and the rest of the system, on QEMU's RISC-V machine. */
#include "xs.h"
#include "xsHost.h"
#include "xsHosts.h"

#include <malloc.h>
#include <semihost.h>
#include <stdarg.h>
#include <unistd.h>

#include "../../../targets/esp32/pw_reset.h"
#include "esp_hw_support/power_supply/include/esp_brownout.h"
#include "esp_private/panic_internal.h"
#include "esp_rom_sys.h"
#include "esp_task_wdt.h"
#include "host.h"

extern char __flash[], __flash_size[];

static int from_host, to_host;

static void read_host(void *into, size_t length) {
  for (size_t left = length, unread; left; left = unread)
    if ((unread = sys_semihost_read(from_host, (char *)into + length - left, left)) == left) _exit(1);
}

int32_t ask(const char *name, int32_t first, int32_t second, const void *bytes, size_t length, void *into,
            size_t room) {
  const uint32_t status = mask_interrupts();
  const uint64_t before = instructions();
  struct {
    char name[16];
    int32_t first, second, length;
  } question = {"", first, second, (int32_t)length};
  strcpy(question.name, name);
  sys_semihost_write(to_host, &question, sizeof question);
  if (length) sys_semihost_write(to_host, bytes, length);
  int32_t answer[2];
  read_host(answer, sizeof answer);
  if ((size_t)answer[1] > room) _exit(1);
  read_host(into, (size_t)answer[1]);
  leave_uncounted(before);
  restore_interrupts(status);
  return answer[0];
}

void *heap_caps_malloc(size_t bytes, uint32_t caps) { return malloc(bytes); }
void heap_caps_free(void *memory) { free(memory); }

size_t heap_caps_get_free_size(uint32_t caps) {
  measure_stacks();
  const uint32_t status = mask_interrupts();
  const int32_t used = (int32_t)mallinfo().uordblks;
  restore_interrupts(status);
  return (size_t)tell("freeBytes", used, NULL, 0);
}

static _Noreturn void restart(esp_reset_reason_t reason) {
  heap_caps_get_free_size(0);
  tell("restart", reason, &pw_kept_crash_note, sizeof pw_kept_crash_note);
  _exit(0);
}

void esp_restart(void) { restart(ESP_RST_SW); }
void __real_esp_panic_handler(panic_info_t *info) { restart(ESP_RST_PANIC); }
void __wrap_esp_panic_handler(panic_info_t *info);
bool g_panic_abort;
char *g_panic_abort_details;
static brownout_callback_t on_brownout;
esp_err_t esp_brownout_register_callback(brownout_callback_t callback) { return on_brownout = callback, ESP_OK; }

int esp_rom_printf(const char *format, ...) {
  char line[160];
  va_list values;
  va_start(values, format);
  const int length = vsnprintf(line, sizeof line, format, values);
  va_end(values);
  return tell("writeSerial", 0, line, (size_t)length);
}

static xsMachine *the;

/* As `FAULTS` in chip.js. */
void suffer(int fault) {
  if (fault == 1) xsTypeError("caf\xc3\xa9 is shut");
  if (fault == 2) xsArrayBuffer(NULL, 100000);
  if (fault == 3) __wrap_esp_panic_handler(&(panic_info_t){.reason = "Load access fault", .addr = (void *)0x42001a2c});
  if (fault == 4) on_brownout(), restart(ESP_RST_BROWNOUT);
}

esp_reset_reason_t esp_reset_reason(void) { return (esp_reset_reason_t)tell("resetReason", 0, NULL, 0); }
void never_called(void) { __builtin_trap(); }
const char *esp_err_to_name(esp_err_t error) { return "ESP_ERR"; }
/* The SDK's pow calls this, which newlib has and picolibc has not. */
double __ieee754_sqrt(double value) { return sqrt(value); }
uint32_t esp_random(void) { return (uint32_t)rand(); }

void esp_fill_random(void *into, size_t length) {
  while (length--) ((uint8_t *)into)[length] = (uint8_t)rand();
}

/* The loop of the SDK's main.c. */
int main(void) {
  /* Preloaded objects lie in flash, where a write is a fault. */
  const uintptr_t flash = ((uintptr_t)__flash | ((uintptr_t)__flash_size / 2 - 1)) >> 2, locked_read_only = 0x9d;
  __asm__ volatile("csrw pmpaddr0, %0; csrw pmpcfg0, %1" ::"r"(flash), "r"(locked_read_only));
  from_host = sys_semihost_open(":tt", SH_OPEN_R);
  to_host = sys_semihost_open(":tt", SH_OPEN_W);

  ask("keptMemory", 0, 0, NULL, 0, &pw_kept_crash_note, sizeof pw_kept_crash_note);
  start_tasks();
  esp_task_wdt_add(NULL);
  the = modCloneMachine(NULL, NULL);
  modRunMachineSetup(the);
  for (;;) {
    modTimersExecute();
    modMessageService(the, modTimersNext());
  }
}
