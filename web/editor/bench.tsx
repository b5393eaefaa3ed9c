import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { DeviceInfo } from "../../modules/device/info";
import { readControlValue, type Control } from "../../modules/engine/control";
import type { ControlValues } from "../../modules/show/state";
import { Problems } from "../health/problems";
import { Controls } from "../lights/controls";
import { choicesOf, Select } from "../ui/fields";
import { Code, type Reveal } from "./code";
import { Preview } from "./preview";
import { Reference } from "./reference";
import { useCompiled, type Remark } from "./use-compiled";
import type { Work } from "./work";

/** The values that still suit their controls, which the source may have changed. */
function fitting(values: ControlValues, controls: readonly Control[]): ControlValues {
  const entries = controls.flatMap((control) => {
    try {
      // The owner's palettes are not the engine's to check.
      if (control.kind === "palette" && typeof values[control.name] === "string")
        return [[control.name, values[control.name]]];
      return [[control.name, readControlValue(control, values[control.name], control.name)]];
    } catch {
      return [];
    }
  });
  return Object.fromEntries(entries);
}

interface BenchProps {
  info: DeviceInfo;
  work: Work;
  onChange(work: Work): void;
  /** Shown under the source. */
  children: ComponentChildren;
}

/** One pattern's source, with what the compiler says of it and how it looks. */
export function Bench({ info, work, onChange, children }: BenchProps): JSX.Element {
  const { compiled, remarks } = useCompiled(work);
  const [file, setFile] = useState(work.entry);
  const [tried, setTried] = useState<ControlValues>({});
  const revealer = useRef<Reveal>(null);
  const controls = compiled?.controls ?? [];
  const values = useMemo(() => fitting(tried, controls), [tried, compiled]);
  const remarksHere = useMemo(() => remarks.filter((remark) => remark.file === file), [remarks, file]);
  const paths = Object.keys(work.files);

  function reveal(remark: Remark): void {
    if (remark.file === file) revealer.current?.(remark);
    else if (paths.includes(remark.file)) setFile(remark.file);
  }

  return (
    <div class="columns bench">
      <div class="stack beside">
        <Preview info={info} compiled={compiled} values={values} />
        {controls.length > 0 && (
          <section class="card stack controls" aria-label="The preview's controls">
            <Controls
              controls={controls}
              values={values}
              onChange={(name, value) => setTried({ ...tried, [name]: value })}
            />
          </section>
        )}
        <Reference />
      </div>
      <div class="stack source">
        {paths.length > 1 && (
          <Select label="File" choices={choicesOf(paths)} value={file} onChange={setFile} />
        )}
        <div class="sheet">
          <Code
            key={file}
            text={work.files[file]}
            remarks={remarksHere}
            revealer={revealer}
            onChange={(text) => onChange({ ...work, files: { ...work.files, [file]: text } })}
          />
          <div class="remarks" role="status">
            {remarks.map((remark) => (
              <button class={remark.severity} onClick={() => reveal(remark)}>
                {paths.length > 1 ? `${remark.file}, line` : "Line"} {remark.line}: {remark.message}
              </button>
            ))}
            {!remarks.length && <p class="quiet">{compiled ? "No errors" : "Compiling…"}</p>}
          </div>
        </div>
        <Problems info={info} />
        {children}
      </div>
    </div>
  );
}
