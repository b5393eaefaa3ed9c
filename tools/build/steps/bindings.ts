// Turns the PW_API prototypes into TypeScript types and XS glue, so that neither can drift from the C.
import { listFiles, writeOutput } from "../files";
import { readPrototypes, type CType, type Prototype } from "../prototypes";
import type { Step } from "../step";

/** `wire` is the virtual chips, which a real board leaves out. The driver alone has `base` and `strip`. */
const LIBRARIES = [
  { name: "core", folder: "modules", typeName: "CoreFunctions" },
  { name: "wire", folder: "targets/virtual", typeName: "WireFunctions" },
  { name: "base", folder: "modules/board", typeName: "BaseFunctions" },
  { name: "strip", folder: "modules/strip", typeName: "StripFunctions" },
];

const FROM_XS: Record<CType, string> = {
  void: "",
  int32_t: "pw_integer_at",
  uint32_t: "(uint32_t)pw_integer_at",
  float: "(float)pw_number_at",
  double: "pw_number_at",
  pointer: "pw_pointer_at",
};

function typeLine({ name, type, parameters }: Prototype): string {
  const list = parameters.map((parameter) => `${parameter.name}: number`).join(", ");
  return `  ${name}(${list}): ${type === "void" ? "void" : "number"};\n`;
}

function glueFunction({ name, type, parameters }: Prototype): string {
  const call = `${name}(${parameters.map((each, at) => `${FROM_XS[each.type]}(the, ${at})`).join(", ")})`;
  const statements: Record<CType, string> = {
    void: call,
    int32_t: `xsmcSetInteger(xsResult, ${call})`,
    uint32_t: `pw_return_unsigned(the, ${call})`,
    float: `xsmcSetNumber(xsResult, ${call})`,
    double: `xsmcSetNumber(xsResult, ${call})`,
    pointer: `pw_return_unsigned(the, (uintptr_t)${call})`,
  };
  return `void xs_${name}(xsMachine *the) { (void)the; ${statements[type]}; }\n`;
}

export const step: Step = {
  inputs: () => LIBRARIES.flatMap(({ folder }) => listFiles(folder, /\.h$/)),
  run() {
    let types = "";
    for (const { name, folder, typeName } of LIBRARIES) {
      const prototypes = readPrototypes(folder);
      types += `export interface ${typeName} {\n${prototypes.map(typeLine).join("")}}\n`;
      const includes = [...new Set(prototypes.map(({ header }) => `#include "../../${header}"\n`))].join("");
      const glue = prototypes.map(glueFunction).join("");
      writeOutput(
        `dist/bindings/${name}-glue.c`,
        `#include "../../targets/xs/pw_glue.h"\n${includes}\n${glue}`,
      );
      const methods = prototypes.map((each) => `  ${each.name}() @ "xs_${each.name}",\n`).join("");
      writeOutput(`dist/bindings/${name}-glue.js`, `export default Object.freeze({\n${methods}});\n`);
      const declaration = `declare const glue: import("./functions").${typeName};\nexport default glue;\n`;
      writeOutput(`dist/bindings/${name}-glue.d.ts`, declaration);
    }
    writeOutput("dist/bindings/functions.d.ts", types);
  },
};
