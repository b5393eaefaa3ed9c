// /json/cfg: the part of WLED's settings that LedFx reads and xLights writes.
import type { Device } from "../device/device";
import type { LiveConfig } from "../live/config";
import type { Output } from "../strip/output";
import { readInteger, readList, readRecord, readRows } from "../text/fields";
import type { OffHeap } from "../text/off-heap";
import { eachRow, findRow, JsonRows, listOf, mapRows, type Rows } from "../text/rows";
import { lenientShape, listShape, PLAIN, textShape, type Shape } from "../text/shape";
import { CHIPS, codeOf, orderOf, typeOf } from "./buses";
import { WLED_BUILD } from "./info";
import type { Fields } from "./request";
import { MULTIPLE_RGB, MULTIPLE_RGBW, PORTS } from "./stream-numbers";
import { notCovered, refuseUncovered } from "./uncovered";
import { readSwitch, TENTH_MILLIS } from "./values";

const MOST_OUTPUTS = 10;
type Protocol = keyof typeof PORTS;

const NEUTRAL_IN_LIVE = Object.freeze({ maxbri: 0, "no-gc": 1, offset: 0 });
const NEUTRAL_IN_LIGHT = Object.freeze({ "scale-bri": 100 });

const OUTPUT_SHAPE = lenientShape(["start", "len", "pin", "type", "order", "rev", "skip"], {
  pin: listShape(PLAIN, 1, 5),
});
export const CFG_SHAPE: Shape = lenientShape(["id", "hw", "if", "light"], {
  id: lenientShape(["name"], { name: textShape(64) }),
  hw: lenientShape(["led"], {
    led: lenientShape(["ins"], { ins: listShape(OUTPUT_SHAPE, 1, MOST_OUTPUTS) }),
  }),
  if: lenientShape(["live"], {
    live: lenientShape(["en", "port", "dmx", "timeout", ...Object.keys(NEUTRAL_IN_LIVE)], {
      dmx: lenientShape(["uni", "addr", "mode"]),
    }),
  }),
  light: lenientShape(Object.keys(NEUTRAL_IN_LIGHT)),
});

/** WLED has one port for streams. */
function leadingProtocol(live: LiveConfig): Protocol {
  return live.ddp.enabled ? "ddp" : live.sacn.enabled || !live.artnet.enabled ? "sacn" : "artnet";
}

export function describeConfig({ config: kept, frames, live }: Device): object {
  const config = kept.whole();
  const { timeoutMillis, ddp, sacn, artnet } = config.live;
  const protocol = leadingProtocol(config.live);
  let end = 0;
  const ins = listOf(
    mapRows(config.outputs, (output) => ({
      ...{ start: (end += output.pixels) - output.pixels, len: output.pixels, pin: [output.pin] },
      ...{ type: typeOf(output), order: codeOf(output.order), rev: !!output.reverse, skip: output.skip ?? 0 },
    })),
  );
  const { firstUniverse: uni, channelsPerPixel } = protocol === "artnet" ? artnet : sacn;
  return {
    vid: WLED_BUILD,
    id: { name: config.name },
    hw: { led: { total: frames.pixelCount, ins } },
    if: {
      live: {
        en: ddp.enabled || sacn.enabled || artnet.enabled,
        port: live.status()[protocol].port ?? 0,
        mc: sacn.enabled,
        dmx: {
          uni,
          addr: config.live[protocol].startAddress,
          mode: channelsPerPixel === 4 ? MULTIPLE_RGBW : MULTIPLE_RGB,
        },
        timeout: Math.round(timeoutMillis / TENTH_MILLIS),
        maxbri: false,
        "no-gc": true,
      },
    },
  };
}

/** An output keeps its chip, its timing and its current limit unless its type changes. */
function readOutputs(memory: OffHeap, ins: unknown, before: Rows<Output>): Rows<object> {
  const outputs = new JsonRows<object>(memory);
  let end = 0;
  eachRow(readRows(ins, "hw.led.ins", 1, MOST_OUTPUTS), (raw, index) => {
    const where = `hw.led.ins[${index}]`;
    const fields = readRecord(raw, where);
    const [pin] = readList(fields.pin, `${where}.pin`, 1, 1);
    const samePin = findRow(before, (output) => output.pin === pin);
    const old = samePin >= 0 || index < before.length ? before.at(samePin < 0 ? index : samePin) : undefined;
    const { type = old ? typeOf(old) : 22, order = old ? codeOf(old.order) : 0, start = end } = fields;
    if (!CHIPS[type as number]) throw notCovered(`${where}.type ${type}`, "Choose WS2811 or SK6812 RGBW.");
    if (start !== end) throw notCovered("outputs that do not follow each other", `Start ${where} at ${end}.`);
    const pixels = readInteger(fields.len, `${where}.len`, 1, 65_535);
    end += pixels;
    const limit = old && { maxMilliamps: old.maxMilliamps };
    const kept = old && typeOf(old) === type ? old : { chip: CHIPS[type as number], ...limit };
    const code = readInteger(order, `${where}.order`, 0, 63);
    const reverse = readSwitch(fields.rev ?? !!old?.reverse, `${where}.rev`, false);
    outputs.push({
      ...kept,
      pin,
      pixels,
      order: orderOf(code, type === 30),
      skip: fields.skip ?? old?.skip,
      reverse,
    });
  });
  return outputs;
}

function readLive(fields: Fields, before: LiveConfig): object {
  const { uni, addr, mode = MULTIPLE_RGB } = readRecord(fields.dmx ?? {}, "if.live.dmx");
  const { timeout = before.timeoutMillis / TENTH_MILLIS, en = true } = fields;
  refuseUncovered(NEUTRAL_IN_LIVE, fields, "if.live.");
  if (mode !== MULTIPLE_RGB && mode !== MULTIPLE_RGBW)
    throw notCovered(`if.live.dmx.mode ${mode}`, 'Choose "Multi RGB" or "Multi RGBW".');
  const isKept = Math.round(Number(timeout)) === Math.round(before.timeoutMillis / TENTH_MILLIS);
  const live = { ...before, timeoutMillis: isKept ? before.timeoutMillis : Number(timeout) * TENTH_MILLIS };
  const named = (Object.keys(PORTS) as Protocol[]).find((protocol) => PORTS[protocol] === fields.port);
  const protocol = named ?? leadingProtocol(before);
  if (!readSwitch(en, "if.live.en", true)) {
    for (const each of ["ddp", "sacn", "artnet"] as const)
      Object.assign(live, { [each]: { ...before[each], enabled: false } });
    return live;
  }
  const changed = {
    ...before[protocol],
    enabled: fields.en !== undefined || before[protocol].enabled,
    startAddress: addr ?? before[protocol].startAddress,
    ...(protocol !== "ddp" && uni !== undefined && { firstUniverse: uni }),
    ...(protocol !== "ddp" && mode === MULTIPLE_RGBW && { channelsPerPixel: 4, channelsPerUniverse: 512 }),
  };
  return { ...live, [protocol]: changed };
}

/** The config with what a request sets, for `Device.configure` to check. */
export function changedConfig({ core, config: kept }: Device, raw: unknown): unknown {
  const config = kept.whole();
  const partOf = (whole: unknown, key: string): Fields => readRecord((whole as Fields)[key] ?? {}, key);
  const body = readRecord(raw, "The settings");
  const led = partOf(partOf(body, "hw"), "led");
  const outputs = led.ins === undefined ? config.outputs : readOutputs(core, led.ins, config.outputs);
  // The heap is at its fullest while the outputs are opened.
  delete led.ins;
  refuseUncovered(NEUTRAL_IN_LIGHT, partOf(body, "light"), "light.");
  return {
    ...config,
    name: partOf(body, "id").name ?? config.name,
    outputs,
    live: readLive(partOf(partOf(body, "if"), "live"), config.live),
  };
}
