/** The language of `entities.ts` in Langium. Each look-up is one `Map.get`, in place of its default search of a list. */
import {
  type AstNode,
  type AstNodeDescription,
  DefaultScopeComputation,
  DefaultScopeProvider,
  type LangiumCoreServices,
  MultiMap,
  type ReferenceInfo,
  type Scope,
  setInterruptionPeriod,
  URI,
  type ValidationAcceptor,
} from "langium";
import { createServicesForGrammar } from "langium/grammar";

const grammar = String.raw`
  grammar Entities
  entry Model: entities+=Entity*;
  Entity: 'entity' name=ID ('extends' parent=[Entity:ID])? '{' features+=Feature* '}';
  Feature: name=ID ':' type=[Entity:ID];
  hidden terminal WS: /\s+/;
  terminal ID: /[A-Za-z_]\w*/;
`;

/** The global scope is a `MapScope`, and is cached. */
class MapScopes extends DefaultScopeProvider {
  override getScope(context: ReferenceInfo): Scope {
    return this.getGlobalScope("Entity", context);
  }
}

class NoLocalScopes extends DefaultScopeComputation {
  override async collectLocalSymbols(): Promise<MultiMap<AstNode, AstNodeDescription>> {
    return new MultiMap();
  }
}

function checkNames(model: AstNode & { entities?: (AstNode & { name: string })[] }, accept: ValidationAcceptor): void {
  const seen = new Set<string>();
  for (const node of model.entities ?? []) {
    if (seen.has(node.name)) accept("error", `'${node.name}' is declared twice`, { node });
    seen.add(node.name);
  }
}

/** A function from a document's new text to the lines of its errors. As in Langium's server, it is parsed and linked anew. */
export async function langiumChecker(): Promise<(text: string) => Promise<number[]>> {
  const services = await createServicesForGrammar({
    grammar,
    languageMetaData: {
      languageId: "entities",
      fileExtensions: [".entities"],
      caseInsensitive: false,
      mode: "production",
    },
    module: {
      references: {
        ScopeProvider: (all: LangiumCoreServices) => new MapScopes(all),
        ScopeComputation: (all: LangiumCoreServices) => new NoLocalScopes(all),
      },
    },
  });
  services.validation.ValidationRegistry.register({ Model: checkNames });
  // It would otherwise yield to the event loop every few milliseconds.
  setInterruptionPeriod(Number.MAX_SAFE_INTEGER);
  const { LangiumDocumentFactory, DocumentBuilder } = services.shared.workspace;
  return async (text) => {
    const document = LangiumDocumentFactory.fromString(text, URI.parse("memory:/model.entities"));
    await DocumentBuilder.build([document], { validation: true });
    return (document.diagnostics ?? []).map(({ range }) => range.start.line + 1);
  };
}
