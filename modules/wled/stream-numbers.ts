// WLED's numbers for a stream's protocol, which is its port, and for the DMX modes that we have.

export const PORTS = Object.freeze({ ddp: 4048, sacn: 5568, artnet: 6454 });
export const MULTIPLE_RGB = 4;
export const MULTIPLE_RGBW = 6;
