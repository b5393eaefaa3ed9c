// The datasheets' windows in nanoseconds, typed apart from modules/chips so that a slip there shows here.
// `margin` is how far inside them standard timing must stay.
const row = (t0h, t0l, t1h, t1l, period, resetMicros, order, margin) => ({
  t0h,
  t0l,
  t1h,
  t1l,
  period,
  resetMicros,
  order,
  margin,
});
const ANY = [0, Infinity];

export const DATASHEETS = {
  "ws2811-v2": row([220, 380], [580, 1600], [580, 1600], [220, 420], ANY, 280, "RGB", 50),
  "ws2811-f8": row([200, 500], [750, 1050], [750, 1050], [200, 500], [650, 1850], 50, "RGB", 150),
  ws2811: row([250, 550], [700, 1000], [700, 1000], [250, 550], ANY, 50, "RGB", 150),
  "ws2811-400k": row([350, 650], [1850, 2150], [1050, 1350], [1150, 1450], ANY, 50, "RGB", 150),
  ws2812b: row([250, 550], [700, 1000], [650, 950], [300, 600], [650, 1850], 50, "GRB", 150),
  "ws2812b-v5": row([220, 380], [580, 1000], [580, 1000], [580, 1000], ANY, 280, "GRB", 50),
  ws2813: row([220, 380], [580, 1600], [580, 1600], [220, 420], ANY, 280, "GRB", 50),
  ws2814: row([220, 380], [580, 1000], [580, 1000], [580, 1000], ANY, 280, "RGBW", 50),
  ws2815: row([220, 480], [750, 2000], [750, 2000], [220, 480], [800, 1400], 300, "GRB", 100),
  ws2815b: row([220, 380], [900, 5000], [580, 840], [600, 5000], [1250, Infinity], 280, "GRB", 50),
  sk6812: row([150, 450], [750, 1050], [450, 750], [450, 750], ANY, 80, "GRB", 150),
  "sk6812-rgbw": row([150, 450], [750, 1050], [450, 750], [450, 750], ANY, 80, "GRBW", 150),
};

export const SK6812_RGBW = {
  t0hNanos: 300,
  t0lNanos: 900,
  t1hNanos: 600,
  t1lNanos: 600,
  resetMicros: 80,
  order: "GRBW",
};

/** Red 1, green 2 and blue 3, as each order puts them on the wire. */
export const ORDERS = {
  RGB: [1, 2, 3],
  RBG: [1, 3, 2],
  GRB: [2, 1, 3],
  GBR: [2, 3, 1],
  BRG: [3, 1, 2],
  BGR: [3, 2, 1],
};
