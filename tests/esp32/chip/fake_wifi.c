/* esp_wifi, esp_netif and the event loop, with the errors that esp_wifi.h gives for calls in the wrong order. */
#include <string.h>

#include "esp_mac.h"
#include "esp_netif.h"
#include "esp_netif_net_stack.h"
#include "esp_private/wifi_os_adapter.h"
#include "esp_wifi.h"
#include "host.h"
#include "lwip.h"

ESP_EVENT_DEFINE_BASE(WIFI_EVENT);
ESP_EVENT_DEFINE_BASE(IP_EVENT);
wifi_osi_funcs_t g_wifi_osi_funcs;
const wpa_crypto_funcs_t g_wifi_default_wpa_crypto_funcs;
const esp_netif_ip_info_t _g_esp_netif_soft_ap_ip;

static esp_event_handler_t handler;
static wifi_mode_t mode;
static wifi_sta_config_t station;
static bool is_started, is_joining, is_scanning, has_record;

void run_radio_events(void) {
  if (is_scanning) handler(NULL, WIFI_EVENT, WIFI_EVENT_SCAN_DONE, NULL);
  if (is_joining) {
    ip_event_got_ip_t lease = {0};
    wifi_event_sta_disconnected_t refusal = {.reason = WIFI_REASON_4WAY_HANDSHAKE_TIMEOUT};
    if (ask("join", 0, 0, &station, sizeof station.ssid + sizeof station.password, &lease.ip_info.ip, 4))
      handler(NULL, IP_EVENT, IP_EVENT_STA_GOT_IP, &lease);
    else handler(NULL, WIFI_EVENT, WIFI_EVENT_STA_DISCONNECTED, &refusal);
  }
  is_scanning = is_joining = false;
}

esp_err_t esp_read_mac(uint8_t *mac, esp_mac_type_t type) { return memcpy(mac, "\x02\x00\x00\xab\xcd\xef", 6), ESP_OK; }
esp_err_t esp_netif_init(void) { return tell("startStack", 0, NULL, 0); }
esp_err_t esp_event_loop_create_default(void) { return ESP_OK; }
esp_netif_t *esp_netif_create_default_wifi_sta(void) { return (esp_netif_t *)&station; }
esp_netif_t *esp_netif_create_wifi(wifi_interface_t which, const esp_netif_inherent_config_t *config) { return NULL; }
esp_netif_t *esp_netif_get_handle_from_ifkey(const char *key) { return (esp_netif_t *)&station; }
void *esp_netif_get_netif_impl(esp_netif_t *netif) { return netif; }
esp_err_t esp_netif_set_hostname(esp_netif_t *netif, const char *name) { return strlen(name) > 32 ? ESP_FAIL : ESP_OK; }
esp_err_t esp_netif_str_to_ip4(const char *text, esp_ip4_addr_t *to) { return !lwip_inet_pton(AF_INET, text, to); }
esp_err_t esp_netif_tcpip_exec(esp_netif_callback_fn call, void *context) { return call(context); }
esp_err_t esp_wifi_set_default_wifi_ap_handlers(void) { return ESP_OK; }
esp_err_t esp_wifi_init(const wifi_init_config_t *config) { return ESP_OK; }
esp_err_t esp_wifi_set_storage(wifi_storage_t storage) { return ESP_OK; }
esp_err_t esp_wifi_set_ps(wifi_ps_type_t saving) { return ESP_OK; }
esp_err_t esp_wifi_start(void) { return is_started = true, ESP_OK; }
esp_err_t esp_wifi_connect(void) { return (is_joining = is_started) ? ESP_OK : ESP_ERR_WIFI_NOT_STARTED; }
esp_err_t esp_wifi_disconnect(void) { return is_joining = false, ESP_OK; }
esp_err_t esp_wifi_sta_get_rssi(int *signal) { return *signal = -61, ESP_OK; }
esp_err_t esp_wifi_scan_stop(void) { return is_scanning = false, ESP_OK; }
esp_err_t esp_wifi_clear_ap_list(void) { return has_record = false, ESP_OK; }

/* Of the countries that esp_wifi.h lists. */
esp_err_t esp_wifi_set_country_code(const char *code, bool follows_router) {
  if (!strstr("01 DE US", code)) return ESP_ERR_INVALID_ARG;
  return tell("probesUpTo", follows_router || strcmp(code, "DE") ? 11 : 13, NULL, 0);
}

esp_err_t esp_wifi_set_country(const wifi_country_t *country) {
  return tell("probesUpTo", country->policy == WIFI_COUNTRY_POLICY_MANUAL ? country->nchan : 11, NULL, 0);
}

esp_err_t esp_event_handler_register(esp_event_base_t base, int32_t id, esp_event_handler_t call, void *context) {
  return handler = call, ESP_OK;
}

esp_err_t esp_wifi_set_mode(wifi_mode_t next) {
  return (mode = next) == WIFI_MODE_STA ? tell("accessPoint", 0, NULL, 0) : ESP_OK;
}

esp_err_t esp_wifi_set_config(wifi_interface_t which, wifi_config_t *config) {
  if (which == WIFI_IF_STA) return station = config->sta, ESP_OK;
  return mode == WIFI_MODE_APSTA ? tell("accessPoint", 0, config->ap.ssid, config->ap.ssid_len) : ESP_ERR_WIFI_MODE;
}

esp_err_t esp_wifi_scan_start(const wifi_scan_config_t *config, bool blocks) {
  if (!is_started || is_joining) return is_started ? ESP_ERR_WIFI_STATE : ESP_ERR_WIFI_NOT_STARTED;
  return is_scanning = has_record = true, ESP_OK;
}

esp_err_t esp_wifi_scan_get_ap_record(wifi_ap_record_t *record) {
  if (!has_record) return ESP_FAIL;
  *record = (wifi_ap_record_t){.ssid = "Caf\xc3\xa9", .rssi = -61, .authmode = WIFI_AUTH_WPA2_PSK};
  return has_record = false, ESP_OK;
}
