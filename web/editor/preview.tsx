import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { project, type View } from "../../convert/projection";
import type { Shape } from "../../language/shaped-pattern";
import { shapeLike, tryPattern, type Trial } from "../../language/trial";
import { messageOf } from "../../modules/text/errors";
import type { DeviceInfo } from "../../modules/device/info";
import { describeFault } from "../../modules/engine/faults";
import { FAR_EDGE, type Layout } from "../../modules/map/layout";
import type { ControlValues } from "../../modules/show/state";
import { lost } from "../device/link";
import { useResource } from "../device/resource";
import { layout, palettes } from "../device/resources";
import { arrangePoints, arrangeStrips, type Arrangement } from "../picture/arrange";
import { Glow, type Paint } from "../picture/glow";
import { animate, loadCore, Player } from "../picture/player";
import { useCell } from "../ui/cell";
import { formatNumber } from "../ui/format";
import { estimateFrameRate } from "./frame-rate";
import type { Compiled } from "./use-compiled";

/** All the pixels are computed, but no more than this many are drawn. */
const MOST_DRAWN = 2048;
const SAMPLE_STRIP = 60;
const SAMPLE_MATRIX = [24, 12] as const;

interface Canvas {
  readonly shape: Shape;
  readonly stride: number;
  arrange(width: number, height: number, view: View): Arrangement;
}

function strip(count: number): Canvas {
  const stride = Math.ceil(count / MOST_DRAWN);
  const arrange: Canvas["arrange"] = (width, height) =>
    arrangeStrips([Math.ceil(count / stride)], width, height);
  return { shape: { count, width: count, height: 1 }, stride, arrange };
}

function placed(places: Layout): Canvas {
  const shape = shapeLike(places);
  const stride = Math.ceil(shape.count / MOST_DRAWN);
  const arrange: Canvas["arrange"] = (width, height, view) =>
    arrangePoints(project(places, view), stride, width, height);
  return { shape, stride, arrange };
}

function grid(width: number, height: number): Canvas {
  const points = Array.from({ length: width * height }, (_, at) => [
    ((at % width) / Math.max(width - 1, 1)) * FAR_EDGE,
    (Math.floor(at / width) / (height - 1)) * FAR_EDGE,
  ]);
  return placed({ kind: "grid", width, height, points: points.flat() });
}

function likeDevice(places: Layout): Canvas {
  if (places.kind === "strip") return strip(places.width);
  if (places.kind === "grid") return grid(places.width, places.height);
  return placed({ ...places, beside: 0, points: Array.from(places.points).filter((value) => value >= 0) });
}

interface PreviewProps {
  info: DeviceInfo;
  compiled: Compiled | undefined;
  values: ControlValues;
}

export function Preview({ info, compiled, values }: PreviewProps): JSX.Element {
  const places = useResource(layout);
  const isLost = !!useCell(lost);
  const [onOther, setOnOther] = useState(false);
  const [player, setPlayer] = useState<Player>();
  const [fault, setFault] = useState("");
  const [trial, setTrial] = useState<Trial>({});
  const painter = useRef<Paint>(null);
  const hasStrip = (places?.kind ?? "strip") === "strip";
  const canvas = useMemo(() => {
    if (places && !onOther) return likeDevice(places);
    return places?.kind === "strip" ? grid(...SAMPLE_MATRIX) : strip(SAMPLE_STRIP);
  }, [places, onOther]);

  useEffect(() => {
    if (!compiled) return undefined;
    let wanted = true;
    let stop: (() => void) | undefined;
    function play(playing: Player): void {
      const { stride } = canvas;
      const stopDrawing = animate((seconds) => {
        const code = playing.advance(seconds);
        if (code) setFault(describeFault(code));
        else
          painter.current?.(
            stride > 1 ? playing.rgb.filter((_, at) => Math.floor(at / 3) % stride === 0) : playing.rgb,
            1,
          );
      });
      stop = () => {
        stopDrawing();
        setPlayer(undefined);
        playing.close();
      };
      setPlayer(playing);
    }
    setFault("");
    loadCore()
      .then((core) => wanted && play(new Player(core, compiled.program, canvas.shape)))
      .catch((error: unknown) => wanted && setFault(messageOf(error)));
    return () => {
      wanted = false;
      stop?.();
    };
  }, [compiled, canvas, isLost]);

  useEffect(() => {
    // A player that has just been closed may still be in the state.
    if (player?.instance.pointer)
      for (const [name, value] of Object.entries(values))
        player.instance.set(name, value, { stopsOf: (palette) => palettes.value?.[palette] });
  }, [player, values]);

  useEffect(() => {
    let wanted = true;
    if (compiled && places)
      void loadCore().then(
        (core) => wanted && setTrial(tryPattern(core, compiled.program, shapeLike(places))),
        () => undefined,
      );
    return () => void (wanted = false);
  }, [compiled, places, isLost]);

  const rate = trial.cost && estimateFrameRate(trial.cost, info);
  const isSolid = !onOther && !!places?.box;
  const trouble = trial.warning ?? fault;
  return (
    <section class="stage preview" aria-label="Preview">
      <Glow
        label="A preview of the pattern"
        arrange={canvas.arrange}
        painter={painter}
        tall={canvas.shape.height > 1 || isSolid}
        isSolid={isSolid}
      />
      <div class="row">
        <p class="quiet grow">
          {rate && (
            <>
              <strong>About {formatNumber(rate.fps, rate.fps < 10 ? 1 : 0)} fps</strong> on this device,
              limited by {rate.limitedBy}
            </>
          )}
        </p>
        <button aria-pressed={onOther} onClick={() => setOnOther(!onOther)}>
          {hasStrip ? "Try a matrix" : "Try a strip"}
        </button>
      </div>
      <div role="alert">{trouble && <p class="note bad">{trouble}</p>}</div>
    </section>
  );
}
