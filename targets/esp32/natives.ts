// The functions of the C files in this folder. Those that can fail throw ESP-IDF's name for the error.
import type { ResetReason } from "../../modules/board/board";

export const system = Object.freeze({
  model: native("xs_system_model") as () => string,
  freeBytes: native("xs_system_free_bytes") as () => number,
  restart: native("xs_system_restart") as () => void,
  openButton: native("xs_button_open") as (pin: number) => void,
  isButtonPressed: native("xs_button_pressed") as () => boolean,
});

export const reset = Object.freeze({
  start: native("xs_reset_start") as () => void,
  reason: native("xs_reset_reason") as () => ResetReason,
  message: native("xs_reset_message") as () => string | undefined,
});

export const serial = Object.freeze({
  open: native("xs_serial_open") as () => void,
  read: native("xs_serial_read") as () => ArrayBuffer | undefined,
  write: native("xs_serial_write") as (bytes: Uint8Array) => void,
});

export const slots = Object.freeze({
  capacity: native("xs_slots_capacity") as () => number,
  running: native("xs_slots_running") as () => number,
  isOnTrial: native("xs_slots_on_trial") as () => boolean,
  confirm: native("xs_slots_confirm") as () => void,
  begin: native("xs_slots_begin") as () => void,
  write: native("xs_slots_write") as (bytes: Uint8Array) => void,
  activate: native("xs_slots_activate") as () => void,
  abort: native("xs_slots_abort") as () => void,
});

export const wifi = Object.freeze({
  mac: native("xs_wifi_mac") as () => ArrayBuffer,
  prepare: native("xs_wifi_prepare") as (hostName: string, accessPointAddress: string) => void,
  start: native("xs_wifi_start") as () => void,
  setCountry: native("xs_wifi_set_country") as (code: string) => void,
  connect: native("xs_wifi_connect") as (ssid: Uint8Array, key: Uint8Array) => void,
  disconnect: native("xs_wifi_disconnect") as () => void,
  link: native("xs_wifi_link") as () => number,
  address: native("xs_wifi_address") as () => string,
  signal: native("xs_wifi_signal") as () => number | undefined,
  scan: native("xs_wifi_scan") as () => void,
  isScanDone: native("xs_wifi_scan_done") as () => boolean,
  nextNetwork: native("xs_wifi_next_network") as () => ArrayBuffer | undefined,
  endScan: native("xs_wifi_end_scan") as () => void,
  openAccessPoint: native("xs_wifi_open_access_point") as (ssid: Uint8Array) => void,
  closeAccessPoint: native("xs_wifi_close_access_point") as () => void,
  visitors: native("xs_wifi_visitors") as () => number,
  setMembership: native("xs_multicast_set") as (group: string, member: boolean) => boolean,
});
