/*
 * Wi-Fi as a station and an access point at once. Neither of the SDK's modules can do that and also turn power
 * saving off, say why a join failed or leave the retrying to us. ESP-IDF's event task only sets the variables
 * below, and radio.ts polls them, so no other task ever enters XS or waits for it.
 */
#include "xsmc.h"

#include "xsHost.h"

#include <stdio.h>
#include <string.h>

#include "esp_event.h"
#include "esp_mac.h"
#include "esp_netif.h"
#include "esp_wifi.h"

/* As radio.ts has them. */
enum { LINK_WAITING, LINK_UP, LINK_NOT_FOUND, LINK_WRONG_KEY, LINK_NO_ANSWER };

#define MOST_VISITORS 4

static volatile int link_state;
static volatile uint32_t station_address;
static volatile bool scan_done;
/* A bit for each association id. The type that lists them is not on the SDK's include path. */
static volatile uint32_t visitors;

static int failure_of(uint8_t reason) {
  switch (reason) {
  case WIFI_REASON_NO_AP_FOUND:
  case WIFI_REASON_NO_AP_FOUND_IN_RSSI_THRESHOLD:
    return LINK_NOT_FOUND;
  /* The last two: a key for a network that has none, or none for a network that has one. */
  case WIFI_REASON_AUTH_FAIL:
  case WIFI_REASON_MIC_FAILURE:
  case WIFI_REASON_HANDSHAKE_TIMEOUT:
  case WIFI_REASON_4WAY_HANDSHAKE_TIMEOUT:
  case WIFI_REASON_NO_AP_FOUND_IN_AUTHMODE_THRESHOLD:
  case WIFI_REASON_NO_AP_FOUND_W_COMPATIBLE_SECURITY:
    return LINK_WRONG_KEY;
  default:
    return LINK_NO_ANSWER;
  }
}

static void on_event(void *context, esp_event_base_t base, int32_t id, void *data) {
  (void)context;
  if (base == WIFI_EVENT && id == WIFI_EVENT_SCAN_DONE) {
    scan_done = true;
  } else if (base == WIFI_EVENT && id == WIFI_EVENT_STA_DISCONNECTED) {
    link_state = failure_of(((const wifi_event_sta_disconnected_t *)data)->reason);
  } else if (base == WIFI_EVENT && id == WIFI_EVENT_AP_STACONNECTED) {
    visitors |= 1u << (((const wifi_event_ap_staconnected_t *)data)->aid % 32);
  } else if (base == WIFI_EVENT && id == WIFI_EVENT_AP_STADISCONNECTED) {
    visitors &= ~(1u << (((const wifi_event_ap_stadisconnected_t *)data)->aid % 32));
  } else if (base == WIFI_EVENT && id == WIFI_EVENT_AP_STOP) {
    visitors = 0;
  } else if (base == IP_EVENT && id == IP_EVENT_STA_GOT_IP) {
    station_address = ((const ip_event_got_ip_t *)data)->ip_info.ip.addr;
    link_state = LINK_UP;
  } else if (base == IP_EVENT && id == IP_EVENT_STA_LOST_IP && link_state == LINK_UP) {
    link_state = LINK_NO_ANSWER;
  }
}

static void check(xsMachine *the, esp_err_t error) {
  if (error != ESP_OK) xsUnknownError("Wi-Fi: %s", esp_err_to_name(error));
}

/* Copies a buffer into a zeroed field, which it may fill completely, and returns its length. */
static uint8_t copy_argument(xsMachine *the, int index, uint8_t *field, size_t field_bytes) {
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(index), &bytes, &length);
  if (length > field_bytes) xsRangeError("Wi-Fi: too long");
  memcpy(field, bytes, length);
  return (uint8_t)length;
}

void xs_wifi_mac(xsMachine *the) {
  uint8_t mac[6];
  check(the, esp_read_mac(mac, ESP_MAC_WIFI_STA));
  xsmcSetArrayBuffer(xsResult, mac, sizeof mac);
}

/* (host name, access point's address). Takes the memory and starts lwIP, which any socket needs; the radio stays off. */
void xs_wifi_prepare(xsMachine *the) {
  check(the, esp_netif_init());
  check(the, esp_event_loop_create_default());
  check(the, esp_netif_set_hostname(esp_netif_create_default_wifi_sta(), xsmcToString(xsArg(0))));

  static esp_netif_ip_info_t own_network = {.netmask = {.addr = ESP_IP4TOADDR(255, 255, 255, 0)}};
  check(the, esp_netif_str_to_ip4(xsmcToString(xsArg(1)), &own_network.ip));
  own_network.gw = own_network.ip;
  esp_netif_inherent_config_t access_point = ESP_NETIF_INHERENT_DEFAULT_WIFI_AP();
  access_point.ip_info = &own_network;
  /* Its DHCP server offers this address as the DNS server too. */
  esp_netif_create_wifi(WIFI_IF_AP, &access_point);
  check(the, esp_wifi_set_default_wifi_ap_handlers());

  wifi_init_config_t config = WIFI_INIT_CONFIG_DEFAULT();
  check(the, esp_wifi_init(&config));
  check(the, esp_wifi_set_storage(WIFI_STORAGE_RAM));
  check(the, esp_wifi_set_mode(WIFI_MODE_STA));
  check(the, esp_event_handler_register(WIFI_EVENT, ESP_EVENT_ANY_ID, on_event, NULL));
  check(the, esp_event_handler_register(IP_EVENT, ESP_EVENT_ANY_ID, on_event, NULL));
}

void xs_wifi_start(xsMachine *the) {
  check(the, esp_wifi_start());
  /* A sleeping radio hears the router only at each beacon, ten times a second: too seldom for a stream. */
  check(the, esp_wifi_set_ps(WIFI_PS_NONE));
}

/*
 * (code), or "" for none. With none the radio only listens on channels 12 and 13, where it then cannot find a hidden
 * network. ESP-IDF knows the channels of some forty countries, and nearly all others allow 1 to 13.
 */
void xs_wifi_set_country(xsMachine *the) {
  const char *code = xsmcToString(xsArg(0));
  if (!*code) return check(the, esp_wifi_set_country_code("01", true));
  if (esp_wifi_set_country_code(code, false) == ESP_OK) return;
  const bool follows_the_us = strstr("AS GU MP PR VI", code);
  const wifi_country_t country = {
      .cc = {code[0], code[1], ' '}, .schan = 1, .nchan = follows_the_us ? 11 : 13, .policy = WIFI_COUNTRY_POLICY_MANUAL};
  check(the, esp_wifi_set_country(&country));
}

/* (SSID, key), as bytes. */
void xs_wifi_connect(xsMachine *the) {
  wifi_config_t config = {0};
  copy_argument(the, 0, config.sta.ssid, sizeof config.sta.ssid);
  bool has_key = copy_argument(the, 1, config.sta.password, sizeof config.sta.password) > 0;
  /* With a key, an open network of the same name is an impostor. */
  config.sta.threshold.authmode = has_key ? WIFI_AUTH_WPA_PSK : WIFI_AUTH_OPEN;
  /* Takes the strongest of a mesh's stations, not the first. */
  config.sta.scan_method = WIFI_ALL_CHANNEL_SCAN;
  config.sta.sort_method = WIFI_CONNECT_AP_BY_SIGNAL;
  link_state = LINK_WAITING;
  check(the, esp_wifi_set_config(WIFI_IF_STA, &config));
  check(the, esp_wifi_connect());
}

/* It fails only when there is nothing to leave. */
void xs_wifi_disconnect(xsMachine *the) {
  (void)the;
  esp_wifi_disconnect();
}

void xs_wifi_link(xsMachine *the) { xsmcSetInteger(xsResult, link_state); }

void xs_wifi_address(xsMachine *the) {
  const esp_ip4_addr_t address = {.addr = station_address};
  char text[sizeof "255.255.255.255"];
  snprintf(text, sizeof text, IPSTR, IP2STR(&address));
  xsmcSetString(xsResult, text);
}

void xs_wifi_signal(xsMachine *the) {
  int signal;
  if (esp_wifi_sta_get_rssi(&signal) == ESP_OK) xsmcSetInteger(xsResult, signal);
}

void xs_wifi_scan(xsMachine *the) {
  scan_done = false;
  check(the, esp_wifi_scan_start(NULL, false));
}

void xs_wifi_scan_done(xsMachine *the) { xsmcSetBoolean(xsResult, scan_done); }

/* The next network found, as bytes: its signal (signed), whether it has a key, its SSID. Undefined after the last. */
void xs_wifi_next_network(xsMachine *the) {
  wifi_ap_record_t found;
  if (esp_wifi_scan_get_ap_record(&found) != ESP_OK) return;
  uint8_t record[2 + 32] = {(uint8_t)found.rssi, found.authmode != WIFI_AUTH_OPEN};
  size_t length = strnlen((const char *)found.ssid, sizeof record - 2);
  memcpy(record + 2, found.ssid, length);
  xsmcSetArrayBuffer(xsResult, record, (xsIntegerValue)(2 + length));
}

void xs_wifi_end_scan(xsMachine *the) {
  (void)the;
  if (!scan_done) esp_wifi_scan_stop();
  esp_wifi_clear_ap_list();
}

/* (SSID), as bytes. The mode must allow an access point before one can be configured. */
void xs_wifi_open_access_point(xsMachine *the) {
  wifi_config_t config = {.ap = {.channel = 1, .authmode = WIFI_AUTH_OPEN, .max_connection = MOST_VISITORS}};
  config.ap.ssid_len = copy_argument(the, 0, config.ap.ssid, sizeof config.ap.ssid);
  check(the, esp_wifi_set_mode(WIFI_MODE_APSTA));
  check(the, esp_wifi_set_config(WIFI_IF_AP, &config));
}

void xs_wifi_close_access_point(xsMachine *the) { check(the, esp_wifi_set_mode(WIFI_MODE_STA)); }

void xs_wifi_visitors(xsMachine *the) { xsmcSetInteger(xsResult, __builtin_popcount(visitors)); }
