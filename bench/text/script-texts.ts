/** Random texts in the part of TypeScript that `script.ts` has, and the trees that TypeScript's own parser gives them. */
import ts from "typescript";

const OPERATORS = ["*", "/", "+", "-", "<<", ">>", "<", "<", "<", ">", ">", "<=", ">=", "===", "&&", "||"];

/** Texts are put together with no regard to precedence, so that it is the parsers that find their trees. */
export function textMaker(seed: number): (statements: number) => string {
  let state = seed;
  function below(limit: number): number {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % limit;
  }

  const oneOf = (...makers: (() => string)[]): string => (makers[below(makers.length)] as () => string)();
  const maybe = (make: () => string): string => (below(3) === 0 ? make() : "");
  const some = (least: number, make: () => string): string =>
    Array.from({ length: least + below(3) }, make).join(below(9) ? ", " : ",\n  ");
  const name = (): string => ["a", "b", "f", "T", "item", "count", "type"][below(7)] as string;
  const param = (depth: number): string => `${name()}${maybe(() => `: ${type(depth)}`)}`;

  function type(depth: number): string {
    const inner = (): string => type(depth - 1);
    if (depth <= 0) return name();
    return oneOf(
      name,
      name,
      () => `${name()}<${some(1, inner)}>`,
      () => `${inner()}[]`,
      () => `${inner()} | ${inner()}`,
      () => `((${some(0, () => param(depth - 1))}) => ${inner()})`,
    );
  }

  function arrow(depth: number): string {
    const params = (): string => some(0, () => param(1) + maybe(() => ` = ${expression(depth - 1)}`));
    const head = below(3) ? `${maybe(() => `<${some(1, name)}>`)}(${params()})${maybe(() => `: ${type(1)}`)}` : name();
    return `${head} => ${below(4) ? expression(depth - 1) : `{ ${statements(below(3), depth - 1)}}`}`;
  }

  function expression(depth: number): string {
    const inner = (): string => expression(depth - 1);
    const binary = (): string =>
      `${inner()}${below(12) ? " " : "\n  "}${OPERATORS[below(OPERATORS.length)]} ${inner()}`;
    if (depth <= 0) return below(6) ? name() : `(${below(100)})`;
    return oneOf(
      name,
      binary,
      binary,
      binary,
      () => `(${some(1, inner)})`,
      () => `[${some(0, inner)}]`,
      () => `({${some(0, () => `${name()}: ${inner()}`)}})`,
      () => `${inner()}.${name()}`,
      () => `${inner()}[${inner()}]`,
      () => `${inner()}(${some(0, inner)})`,
      () => `${inner()}<${some(1, () => type(2))}>(${some(0, inner)})`,
      () => `${below(2) ? "!" : "- "}${inner()}`,
      () => `(${inner()} as ${type(2)})`,
      () => `${inner()} ? ${inner()} : ${inner()}`,
      () => `(${name()} = ${inner()})`,
      () => `(${arrow(depth)})`,
      () => `f(${arrow(depth)})`,
    );
  }

  function statements(count: number, depth: number): string {
    const value = (): string => (below(4) ? expression(depth) : arrow(depth));
    const all = Array.from({ length: count }, () =>
      oneOf(
        () => `let ${name()}${maybe(() => `: ${type(2)}`)} = ${value()}`,
        () => `type ${name()} = ${type(2)}`,
        () => `return ${value()}`,
        () => `${name()} = ${value()}`,
        () => `f(${some(0, value)})`,
        () => expression(depth),
      ),
    );
    // A line that begins with a mark goes on with the last. After a type, a block or `type`, TypeScript has rules of its own.
    const mustEnd = (at: number): boolean =>
      all[at] === "type" || (/^\W/.test(all[at + 1] ?? "") && !all[at]?.startsWith("f("));
    return all.map((each, at) => each + (mustEnd(at) || below(2) ? ";" : "") + (below(9) ? "\n" : " // so\n")).join("");
  }

  return (count) => statements(count, 3);
}

class Outside extends Error {}

const all = (nodes: readonly ts.Node[] | undefined): unknown[] => nodes?.map(convert) ?? [];

const isComma = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;

const operands = (node: ts.Node): ts.Node[] => (isComma(node) ? [...operands(node.left), node.right] : [node]);

function nameOf(node: ts.Node): string {
  if (!ts.isIdentifier(node)) throw new Outside();
  return node.text;
}

function convert(node: ts.Node | undefined): unknown {
  if (!node) return undefined;
  if (ts.isSourceFile(node)) return { kind: "Program", body: all(node.statements) };
  if (ts.isBlock(node)) return { kind: "Block", body: all(node.statements) };
  if (ts.isVariableStatement(node)) {
    const { name, type, initializer } = node.declarationList.declarations[0] as ts.VariableDeclaration;
    return { kind: "Let", name: nameOf(name), type: convert(type), init: convert(initializer) };
  }
  if (ts.isTypeAliasDeclaration(node)) return { kind: "Alias", name: node.name.text, type: convert(node.type) };
  if (ts.isReturnStatement(node)) return { kind: "Return", value: convert(node.expression) };
  if (ts.isExpressionStatement(node)) return { kind: "Do", value: convert(node.expression) };
  if (ts.isParameter(node)) {
    return { kind: "Param", name: nameOf(node.name), type: convert(node.type), fallback: convert(node.initializer) };
  }
  if (ts.isPropertyAssignment(node)) return { kind: "Entry", key: nameOf(node.name), value: convert(node.initializer) };
  return ts.isTypeNode(node) ? convertType(node) : convertExpression(node);
}

function convertType(node: ts.Node): unknown {
  if (ts.isTypeReferenceNode(node))
    return { kind: "Named", name: nameOf(node.typeName), types: all(node.typeArguments) };
  if (ts.isParenthesizedTypeNode(node)) return convert(node.type);
  if (ts.isArrayTypeNode(node)) return { kind: "ArrayOf", item: convert(node.elementType) };
  if (ts.isUnionTypeNode(node)) return all(node.types).reduce((left, right) => ({ kind: "Union", left, right }));
  if (!ts.isFunctionTypeNode(node) || node.typeParameters) throw new Outside();
  return { kind: "Signature", params: all(node.parameters), result: convert(node.type) };
}

function convertExpression(node: ts.Node): unknown {
  if (ts.isIdentifier(node)) return { kind: "Name", name: node.text };
  if (ts.isNumericLiteral(node)) return { kind: "Num", value: Number(node.text) };
  if (ts.isParenthesizedExpression(node)) {
    const { expression } = node;
    return isComma(expression) ? { kind: "Sequence", items: all(operands(expression)) } : convert(expression);
  }
  if (ts.isArrayLiteralExpression(node)) return { kind: "List", items: all(node.elements) };
  if (ts.isObjectLiteralExpression(node)) return { kind: "Record", entries: all(node.properties) };
  if (ts.isPropertyAccessExpression(node))
    return { kind: "Member", object: convert(node.expression), name: node.name.text };
  if (ts.isElementAccessExpression(node)) {
    return { kind: "Index", object: convert(node.expression), index: convert(node.argumentExpression) };
  }
  if (ts.isCallExpression(node)) {
    return {
      kind: "Call",
      callee: convert(node.expression),
      types: all(node.typeArguments),
      args: all(node.arguments),
    };
  }
  if (ts.isPrefixUnaryExpression(node)) {
    return { kind: "Unary", op: ts.tokenToString(node.operator), operand: convert(node.operand) };
  }
  if (ts.isBinaryExpression(node)) {
    const op = ts.tokenToString(node.operatorToken.kind) as string;
    if (op !== "=" && !OPERATORS.includes(op)) throw new Outside();
    return { kind: "Binary", left: convert(node.left), op, right: convert(node.right) };
  }
  if (ts.isAsExpression(node)) return { kind: "As", value: convert(node.expression), type: convert(node.type) };
  if (ts.isConditionalExpression(node)) {
    return { kind: "Choice", test: convert(node.condition), yes: convert(node.whenTrue), no: convert(node.whenFalse) };
  }
  if (!ts.isArrowFunction(node)) throw new Outside();
  const generics = node.typeParameters?.map(({ name }) => name.text) ?? [];
  return {
    kind: "Arrow",
    generics,
    params: all(node.parameters),
    result: convert(node.type),
    body: convert(node.body),
  };
}

/** TypeScript's tree in the nodes of `Script`. There is none if it finds an error, or syntax that `Script` lacks. */
export function typeScriptTree(text: string): unknown {
  const file = ts.createSourceFile("text.ts", text, ts.ScriptTarget.Latest);
  if ((file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0) return undefined;
  try {
    return JSON.parse(JSON.stringify(convert(file)));
  } catch (error) {
    if (error instanceof Outside) return undefined;
    throw error;
  }
}
