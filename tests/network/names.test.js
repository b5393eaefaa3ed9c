import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError } from "../../modules/text/errors";
import { readCredentials } from "../../modules/network/credentials";
import { hostNameOf, uniqueHostName } from "../../modules/network/host-name";

test("any name gives a valid host name", () => {
  const expected = {
    Porch: "porch",
    "Café  Straße 2": "cafe-strasse-2",
    "Ve\u0301randa": "veranda",
    '<b>x</b>"': "b-x-b",
    "-a.b-": "a-b",
    玄関: "pixelwire",
  };
  for (const [name, host] of Object.entries(expected)) assert.equal(hostNameOf(name), host);
  for (const name of ["x".repeat(99), `${"x".repeat(55)} y`])
    assert.match(uniqueHostName(name, "02a1b2c3d4e5"), /^x{55,56}-c3d4e5$/);
});

test("names and keys are taken as typed, up to the limits of 802.11", () => {
  for (const credentials of [
    { ssid: " spaces count ", key: " here too " },
    { ssid: "é".repeat(16), key: "8 letter" },
    { ssid: "a", key: "k".repeat(63) },
    { ssid: "a", key: "aF09".repeat(16) },
  ])
    assert.deepEqual(readCredentials(credentials), credentials);
  assert.deepEqual(readCredentials({ SSID: "Open" }), { ssid: "Open", key: "" });
});

test("past those limits they are refused, and the key is never quoted", () => {
  for (const raw of [
    { ssid: "" },
    { ssid: `${"é".repeat(16)}x` },
    { ssid: "a\0b" },
    { ssid: "a", key: "secret7" },
    { ssid: "a", key: "secret".padEnd(64, "0") },
    { ssid: "a", key: "0".repeat(65) },
    { ssid: "a", key: ["secret"] },
    { ssid: "a", password: "secret-secret" },
    "secret-secret",
    undefined,
  ])
    assert.throws(
      () => readCredentials(raw),
      (error) => error instanceof InputError && !error.message.includes("secret"),
    );
});
