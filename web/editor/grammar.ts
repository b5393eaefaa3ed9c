// Enough of TypeScript to colour a pattern, since the compiler finds the errors. Every name is a token, for its help.
import { languages } from "prism-code-editor/prism";

export const LANGUAGE = "ts";

const KEYWORDS =
  "as|break|case|class|const|continue|default|do|else|enum|export|extends|for|from|function|if|import|in|" +
  "interface|let|new|of|readonly|return|satisfies|switch|this|type(?= +[\\w{])|typeof|var|while";

/** The first that fits wins. A pattern with the `g` flag may take over what an earlier one matched. */
languages[LANGUAGE] = {
  comment: /\/\/.*|\/\*[^]*?(?:\*\/|$)/g,
  string: /(["'])(?:\\.|(?!\1)[^\\\n])*\1?|`[^`]*`/g,
  definition: { pattern: /(\b(?:const|let|var|function) +)[\w$]+/, lookbehind: true },
  keyword: { pattern: RegExp(`(^|[^.\\w$])(?:${KEYWORDS})(?![\\w$])`), lookbehind: true },
  type: /\b(?:boolean|number|string|void|[A-Z][a-z][\w$]*)\b/,
  number: /\b(?:true|false|undefined|null|\d[\w.]*)/,
  name: /[\w$]+/,
  operator: /[-+*/%=<>!&|^~?]+/,
  punctuation: /[()[\]{}.,:;]/,
};
