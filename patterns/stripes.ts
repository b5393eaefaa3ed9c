// Still bands of two or three colours, each so many pixels long.
import { colorPicker, slider, type Color, type Pixel } from "pixelwire/pattern";

export const color = colorPicker("ff0008");
export const second = colorPicker("00c020");
export const third = colorPicker("fff0e0");
export const firstPixels = slider({ min: 1, max: 256, step: 1, value: 3 });
export const secondPixels = slider({ max: 256, step: 1, value: 3 });
export const thirdPixels = slider({ max: 256, step: 1, value: 1 });

export function pixel({ index }: Pixel): Color {
  const two = firstPixels.value + secondPixels.value;
  const along = index % (two + thirdPixels.value);
  return along < firstPixels.value ? color.value : along < two ? second.value : third.value;
}
