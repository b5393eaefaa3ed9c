/** What records have in common. It is part of format 2, so not a letter of it may change. */
export const DICTIONARY: string =
  '{"steps":[{"scene":"","seconds":60}],"repeat":true,"shuffle":false}{"on":true,"brightness":255,"segments":[' +
  '{"name":"Segment ","start":0,"length":null,"reverse":false,"mirror":false,"on":true,"brightness":255,' +
  '"pattern":"solid","controls":{"color":"ff","palette":"","speed":1,"intensity":0.5}},' +
  '"source":"// .\\nimport { clamp, colorPicker, fract, hash, height, hsv, mix, noise, palettePicker, pixelCount, ' +
  "random, rgb, scale, slider, smoothstep, time, toggle, triangle, wave, width, type Color, type Pixel } " +
  'from \\"pixelwire/pattern\\";\\n\\nexport const color = colorPicker(\\"\\");\\n' +
  'export const palette = palettePicker(\\"\\");\\nexport const speed = slider({ min: 0, max: 4, step: 1, value: 1 });\\n' +
  "export const intensity = slider({ value: 0.5 });\\n\\nlet  = 0;\\nexport function frame(seconds: number): void {\\n" +
  "  for (let i = 0; i < ; i++) {\\n    if ( += seconds * speed.value;\\n}\\n\\n" +
  "export function pixel({ index, x, y }: Pixel): Color {\\n  const  = Math.floor(Math.max(Math.min(Math.abs(" +
  'height > 1 ? \\n  return scale(color.value, palette.at();\\n}\\n","files":{}' +
  '[{"name":"color","kind":"color","value":""},{"name":"palette","kind":"palette","value":""},' +
  '{"name":"speed","kind":"slider","value":1,"min":0,"max":4,"step":0},{"name":"intensity","kind":"toggle","value":false}]';
