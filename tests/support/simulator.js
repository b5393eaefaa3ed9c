// Drives `pixelwire sim` from outside, as a user's script would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request as httpRequest } from "node:http";
import { join } from "node:path";
import { describe } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { inPackage } from "../../targets/node/package-paths";
import { xsEngineLack } from "../../tools/sdk/sdk";
import { scratch } from "./programs.js";

const PASSWORD = "test-password";
const PROTOCOLS = ["ddp", "sacn", "artnet", "wled"];

/** Resolves to the first truthy result of `check`. An exception in it counts as "not yet". */
export async function until(check, timeoutMillis = 30_000) {
  const deadline = performance.now() + timeoutMillis;
  for (let cause; ; await sleep(20)) {
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline) throw new Error(`Still not true: ${check}`, { cause });
  }
}

/** A string or bytes goes as it is, anything else as JSON. */
export function encodeBody(body) {
  if (body === undefined) return undefined;
  return Buffer.from(typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
}

/** `body` is the parsed JSON, where the response is JSON. */
export function decodeResponse(status, headers, bytes) {
  const text = bytes.toString();
  const isJson = text && headers["content-type"]?.includes("json") && !headers["content-encoding"];
  return { status, headers, bytes, text, body: isJson ? JSON.parse(text) : undefined };
}

/** Leaves out a header given as undefined, so `{authorization: undefined}` asks without the password. */
export function requestHeaders(password, bytes, headers) {
  const all = {
    authorization: password ? `Bearer ${password}` : undefined,
    "content-type": bytes && "application/json",
    "content-length": bytes && String(bytes.length),
    ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** `request` resolves to `{status, headers, bytes, text, body}`, and `get` to the JSON of a 200. */
export function clientOf(url, password) {
  const request = (method, path, body, headers = {}) =>
    new Promise((resolve, reject) => {
      const bytes = encodeBody(body);
      const options = { method, path, agent: false, headers: requestHeaders(password, bytes, headers) };
      const onResponse = (response) =>
        response
          .toArray()
          .then((parts) => decodeResponse(response.statusCode, response.headers, Buffer.concat(parts)))
          .then(resolve, reject);
      httpRequest(url, options, onResponse).on("error", reject).end(bytes);
    });
  const get = async (path) => {
    const { status, body, text } = await request("GET", path);
    if (status !== 200) throw new Error(`GET ${path} gave ${status}: ${text}`);
    return body;
  };
  return { request, get };
}

/**
 * `config` is an object. `password: false` gives a device with none. `data` is a folder from an earlier run.
 * It has what `clientOf` gives.
 */
export async function startSimulator({
  engine = "node",
  config,
  data = scratch(),
  args = [],
  password = PASSWORD,
  env = {},
} = {}) {
  const flags = ["--engine", engine, "--data", data, "--port", 0];
  flags.push(...(password ? ["--password", password] : ["--no-password"]));
  for (const protocol of PROTOCOLS) flags.push(`--${protocol}-port`, 0);
  if (config) {
    flags.push("--config", join(scratch(), "config.json"));
    writeFileSync(flags.at(-1), JSON.stringify(config));
  }
  const child = spawn(
    process.execPath,
    [inPackage("bin/pixelwire.js"), "sim", ...flags, ...args].map(String),
    { env: { ...process.env, ...env } },
  );
  const closed = once(child, "close");
  const abandon = () => child.kill("SIGKILL");
  process.on("exit", abandon);
  void closed.then(() => process.off("exit", abandon));

  let output = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => {
        output += text;
        const found = /running at (http:\S+)\n/.exec(output);
        if (found) resolve(found[1]);
      });
    void closed.then(() => reject(new Error(`The simulator did not start:\n${output}`)));
  });

  const { request, get } = clientOf(url, password);
  const end = async (signal) => {
    child.kill(signal);
    await closed;
  };

  const { live } = await get("/api/info");
  return {
    url,
    port: Number(new URL(url).port),
    password,
    data,
    udpPorts: Object.fromEntries(PROTOCOLS.map((protocol) => [protocol, live?.[protocol]?.port])),
    pid: child.pid,
    /** All that it has printed. */
    output: () => output,
    request,
    get,
    until,
    stop: () => end("SIGTERM"),
    cutPower: () => end("SIGKILL"),
  };
}

/** A `describe` block for each engine. */
export function eachEngine(title, defineTests) {
  describe(`${title}, on node`, () => defineTests("node"));
  describe(`${title}, on xs`, { skip: xsEngineLack() ?? false }, () => defineTests("xs"));
}
