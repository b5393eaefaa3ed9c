/**
 * What a pattern may import. A pattern exports `pixel`, and if it wishes `frame` and controls.
 * Run as plain JavaScript with this module, it shows what the device shows.
 */
export { addColors, BLACK, hex, hsv, mixColors, rgb, scaleColor, WHITE, type Color } from "./color";
export { canvas, textWidth, type Canvas } from "./canvas";
export { colorPicker, slider, textInput, toggle, type Control, type SliderOptions } from "./controls";
export { gradient, palette, type Palette } from "./gradient";
export { listUpTo } from "./lists";
export { hash, noise, random, randomBetween } from "./noise";
export { clamp, easeIn, easeInOut, easeOut, fract, mix, mod, remap, smoothstep, step } from "./numbers";
export { PALETTES, type PaletteName } from "../../modules/engine/palettes";
export { height, pixelCount, width, type Pixel } from "./stage";
export { beat, square, time, triangle, wave } from "./waves";
