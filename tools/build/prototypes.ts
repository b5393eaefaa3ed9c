import { readFileSync } from "node:fs";
import { inPackage } from "../../targets/node/package-paths";
import { listFiles } from "./files";

export type CType = "void" | "int32_t" | "uint32_t" | "float" | "double" | "pointer";

export interface Declaration {
  readonly name: string;
  readonly type: CType;
}

export interface Prototype extends Declaration {
  readonly header: string;
  readonly parameters: readonly Declaration[];
}

const SCALARS: readonly CType[] = ["void", "int32_t", "uint32_t", "float", "double"];

function parseDeclaration(text: string, header: string): Declaration {
  const [, written = "", name = ""] = /^(.*?)(\w+)$/s.exec(text.trim()) ?? [];
  const type = written.includes("*") ? "pointer" : SCALARS.find((scalar) => scalar === written.trim());
  if (!type) throw new Error(`${header}: PW_API cannot pass "${text.trim()}".`);
  return { name, type };
}

/** Every `PW_API` prototype in the headers below `folder`. */
export function readPrototypes(folder: string): Prototype[] {
  return listFiles(folder, /\.h$/).flatMap((header) =>
    [...readFileSync(inPackage(header), "utf8").matchAll(/^PW_API ([^(]+)\(([^)]*)\);/gm)].map(
      ([, head, list]) => ({
        ...parseDeclaration(head, header),
        header,
        parameters:
          list.trim() === "void" ? [] : list.split(",").map((each) => parseDeclaration(each, header)),
      }),
    ),
  );
}
