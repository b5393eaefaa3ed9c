#include "pw_task.h"

__attribute__((weak)) void pw_lock(pw_lock_name name) { (void)name; }

__attribute__((weak)) void pw_unlock(pw_lock_name name) { (void)name; }

__attribute__((weak)) void pw_wake_frame_task(void) {}
