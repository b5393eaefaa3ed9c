// For the rewrites that make the firmware's JavaScript smaller on XS.
import { parse, type AnyNode, type Program } from "acorn";

export function parseModule(code: string): Program {
  return parse(code, { ecmaVersion: 2022, sourceType: "module" });
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return (Object.values(node).flat() as (AnyNode | null)[]).filter(
    (child): child is AnyNode => !!child?.type,
  );
}
