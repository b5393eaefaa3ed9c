// What /win answers.
import type { HttpResponse } from "../board/http";
import type { Device } from "../device/device";
import { describeControls } from "./controls";
import { Effects, presetIdOf } from "./lists";
import { leadingSegment } from "./win";

/** Its form goes to the address that the page came from, so it holds nothing of the request. */
export const CONFIRMATION: HttpResponse = Object.freeze({
  status: 403,
  headers: Object.freeze({
    "content-type": "text/html; charset=utf-8",
    "cache-control": "no-store",
    "content-security-policy": "default-src 'none'; form-action 'self'; frame-ancestors 'none'",
  }),
  body:
    '<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Pixelwire</title>' +
    '<form method="post"><p>This address changes the lights, and any web site could have sent you to it.</p>' +
    "<button>Go ahead</button></form>",
});

function escaped(text: string): string {
  return text.split("&").join("&amp;").split("<").join("&lt;").split(">").join("&gt;");
}

export function winReply(device: Device): HttpResponse {
  const { show, store, config, wled } = device;
  const { on, brightness, scene, playlist, segments } = show.state;
  const at = leadingSegment(device);
  const segment = segments.at(at);
  const { col, sx, ix, pal } = describeControls(device, segment);
  const values = {
    ...{ ac: on ? brightness : 0, cl: col[0].slice(0, 3), cs: col[1].slice(0, 3), ns: 0, nr: 0 },
    ...{ nl: Number(!!show.sleepTimer), nf: Number(wled.mode > 0), nd: wled.dur, nt: wled.tbri },
    ...{
      fx: Math.max(0, new Effects(device).idOf(segment.pattern)),
      sx,
      ix,
      fp: pal,
      wv: col[0][3] ?? -1,
      ws: col[1][3] ?? 0,
    },
    ...{ ps: Math.max(0, presetIdOf(store, "scene", scene)), cy: Number(playlist !== null) },
    ...{ ds: escaped(config.name), ss: segments.idAt(at) },
  };
  let body = '<?xml version="1.0" ?><vs>';
  for (const [tag, value] of Object.entries(values))
    for (const each of Array.isArray(value) ? value : [value]) body += `<${tag}>${each}</${tag}>`;
  return {
    status: 200,
    headers: { "content-type": "text/xml; charset=utf-8", "cache-control": "no-store" },
    body: `${body}</vs>`,
  };
}
