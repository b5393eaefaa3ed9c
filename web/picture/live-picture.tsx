import type { JSX } from "preact";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { project, type View } from "../../convert/projection";
import type { DeviceInfo } from "../../modules/device/info";
import { crowded, lost, preview, state, watchPreview } from "../device/link";
import { useResource } from "../device/resource";
import { layout } from "../device/resources";
import { useCell } from "../ui/cell";
import { useOnScreen } from "../ui/on-screen";
import { arrangePoints, arrangeStrips } from "./arrange";
import { Glow, type Paint } from "./glow";

const SCREEN_GAMMA = 2.2;

/** How many of each output's pixels are among every `stride`-th of them all. */
function sampledCounts(counts: readonly number[], stride: number): number[] {
  let end = 0;
  return counts.map((count) => {
    end += count;
    return Math.ceil(end / stride) - Math.ceil((end - count) / stride);
  });
}

/** What the device is showing now. The device sends its pixels only while this is on screen. */
export function LivePicture({ info }: { info: DeviceInfo }): JSX.Element {
  const shape = useResource(layout);
  const stale = [useCell(lost), useCell(crowded)].some(Boolean);
  const [stride, setStride] = useState(1);
  const painter = useRef<Paint>(null);
  const boxRef = useRef<HTMLDivElement>(null);
  const seen = useOnScreen(boxRef);
  const isWoken = info.live.active && !info.darkness.length && !info.safeMode;
  const counts = info.outputs.map(({ pixels }) => pixels);
  const mapped = shape && shape.kind !== "strip" ? shape : undefined;
  const arrange = useCallback(
    (width: number, height: number, view: View) =>
      mapped
        ? arrangePoints(project(mapped, view), stride, width, height)
        : arrangeStrips(sampledCounts(counts, stride), width, height),
    [mapped, stride, String(counts)],
  );
  useEffect(() => {
    if (!seen) return undefined;
    let request = 0;
    function paint(): void {
      request = 0;
      if (!preview.value || !state.value) return;
      const { brightness } = state.value;
      const on = state.value.on || isWoken;
      setStride(preview.value.stride);
      painter.current?.(preview.value.rgb, on ? (brightness / 255) ** (1 / SCREEN_GAMMA) : 0);
    }
    const paintSoon = (): number => (request ||= requestAnimationFrame(paint));
    const stops = [watchPreview(), preview.subscribe(paintSoon), state.subscribe(paintSoon)];
    paintSoon();
    return () => {
      cancelAnimationFrame(request);
      for (const stop of stops) stop();
    };
  }, [seen, isWoken]);
  return (
    <div ref={boxRef} class={stale ? "stale" : ""}>
      <Glow
        label="The lights as they are now"
        arrange={arrange}
        painter={painter}
        tall={!!mapped}
        isSolid={!!mapped?.box}
      />
    </div>
  );
}
