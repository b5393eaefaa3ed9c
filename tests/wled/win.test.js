import assert from "node:assert/strict";
import { test } from "node:test";
import { createDevice } from "./device.js";

const BROWSER =
  "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

test("each parameter of /win does what WLED's documentation says", async () => {
  const { ask, get, set } = await createDevice();
  set({
    seg: [
      { stop: 30, fx: "chase" },
      { start: 30, stop: 60 },
    ],
  });
  const fire = get("/json/eff").indexOf("fire");
  const firstColor = ({ seg }) => seg[0].col[0];
  for (const [parameters, read, expected] of [
    ["T=0", ({ on }) => on, false],
    ["T=2&A=128", ({ on, bri }) => [on, bri], [true, 128]],
    ["A=~-28", ({ bri }) => bri, 100],
    [
      "R=1&G=2&B=3",
      ({ seg }) => seg.map(({ col }) => col[0]),
      [
        [1, 2, 3],
        [1, 2, 3],
      ],
    ],
    ["G=~10", firstColor, [1, 12, 3]],
    [
      "CL=hFF8000&C2=255",
      ({ seg }) => seg[0].col.slice(0, 2),
      [
        [255, 128, 0],
        [0, 0, 255],
      ],
    ],
    ["SC", firstColor, [0, 0, 255]],
    ["CL=%2300ff00", firstColor, [0, 255, 0]],
    ["HU=32768&SA=255", firstColor, [0, 255, 255]],
    ["K=2000", firstColor, [255, 137, 18]],
    [
      `SS=1&FX=${fire}&SX=255&IX=0&RV=1&SB=9`,
      ({ seg }) => [seg[1].fx, seg[1].sx, seg[1].ix, seg[1].rev, seg[1].bri, seg[0].bri],
      [fire, 255, 0, true, 9, 255],
    ],
    ["SS=1&SV=2", ({ seg }) => seg.map(({ sel }) => sel), [false, true]],
    ["S=40&S2=50&SW=2", ({ seg }) => [seg[1].start, seg[1].stop, seg[1].on], [40, 50, false]],
    ["TT=1500&LO=2", ({ transition, lor }) => [transition, lor], [15, 2]],
    ["NL=20&NT=5&NF=0", ({ nl }) => nl, { on: true, dur: 20, mode: 0, tbri: 5, rem: 1200 }],
    ["NL=0", ({ nl }) => nl.on, false],
    ["PS=4", ({ ps }) => ps, -1],
    ["PS=6&A=60", ({ bri }) => bri, 60],
    ["PL=4", ({ ps, bri }) => [ps, bri], [4, 100]],
    ["P1=4&P2=6&PL=~", ({ ps, bri }) => [ps, bri], [6, 60]],
  ]) {
    ask("GET", `/win&${parameters}`);
    assert.deepEqual(read(get("/json/state")), expected, parameters);
  }
});

test("/win answers in WLED's XML, with the name as text, and refuses what it does not know", async () => {
  const { board } = await createDevice({ name: "<A & B>" });
  const { text, headers } = board.request("GET", "/win&A=7&CL=h010203");
  assert.match(headers["content-type"], /^text\/xml/);
  assert.match(
    text,
    /^<\?xml version="1.0" \?><vs><ac>7<\/ac><cl>1<\/cl><cl>2<\/cl><cl>3<\/cl>.*<fx>0<\/fx>.*<ds>&lt;A &amp; B&gt;<\/ds><ss>0<\/ss><\/vs>$/,
  );
  for (const [parameters, message] of [
    ["A=9&XX=1", /parameter "XX"/],
    ["A=9&SP=5000", /spc must be .* 0 to 4096/],
    ["A=256", /0 to 255/],
    ["A=9&".repeat(40), /40 parameters/],
  ])
    assert.match(board.request("GET", `/win&${parameters}`).body.error, message);
  assert.equal(board.request("GET", "/win").text, text);
});

test("a browser that another site may have sent changes nothing until its user agrees", async () => {
  const { board, state } = await createDevice({ trustWledClients: true });
  const toggles = (method, headers) => {
    const { on } = state();
    board.request(method, "/win&T=2", undefined, { authorization: undefined, ...headers });
    return state().on !== on;
  };
  const browser = { "user-agent": BROWSER };
  assert.deepEqual(
    [
      browser,
      { ...browser, "sec-fetch-site": "cross-site" },
      { ...browser, "sec-fetch-site": "none" },
      { "user-agent": "curl/8.5.0" },
    ].map((headers) => toggles("GET", headers)),
    [false, false, true, true],
  );
  assert.deepEqual(
    ["http://example.com", "http://127.0.0.1"].map((origin) => toggles("POST", { ...browser, origin })),
    [false, true],
  );
  assert.equal(toggles("HEAD", {}), false);
  assert.match(board.request("GET", "/reset", undefined, browser).text, /<form method="post">/);
  board.clock.advance(1000);
  assert.equal(board.restarts, 0);
});
