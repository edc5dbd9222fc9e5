export { MiniPython, type Module } from "./grammar.js";
export { parse, print, pythonLanguage } from "./syntax.js";
